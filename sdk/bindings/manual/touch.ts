import * as touch from "../../love/touch/index.js";
import { listOf, type Results, type Value } from "../support/index.js";
import { checkTouchId, fromTouchId } from "../touch-ids.js";

export function getTouches(): Results {
  return listOf(touch.getTouches().map(fromTouchId));
}

export function getPosition(id: Value): Results {
  return touch.getPosition(checkTouchId(id, 1));
}

export function getPressure(id: Value): Results {
  return touch.getPressure(checkTouchId(id, 1));
}
