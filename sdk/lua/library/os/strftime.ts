// `os.date`'s conversions: those of the GNU C library, in the "C" locale.
import { dayOfYear, type Moment } from "./calendar.js";

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "January February March April May June July August September October November December".split(" ");
const CONVERSION = /%([-_0^#]*)(\d{0,3})[EO]?(.)/gs;

const COMPOUNDS: Record<string, string | undefined> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

type Field = string | [value: number, width: number, padding?: " "];

function zoneName({ time, offset }: Moment): string {
  if (offset === undefined) return "GMT";
  const parts = new Intl.DateTimeFormat("en-US", { timeZoneName: "short" }).formatToParts(time * 1000);
  return parts.find((part) => part.type === "timeZoneName")?.value ?? "";
}

function zoneOffset({ offset = 0 }: Moment): string {
  const minutes = Math.floor(Math.abs(offset) / 60);
  return (offset < 0 ? "-" : "+") + String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, "0");
}

function fieldsOf(moment: Moment): Record<string, Field | undefined> {
  const { clock } = moment;
  const [year, month, weekday, hour] = [
    clock.getUTCFullYear(),
    clock.getUTCMonth(),
    clock.getUTCDay(),
    clock.getUTCHours(),
  ];
  const daysSinceMonday = (weekday + 6) % 7;
  // An ISO week belongs to the year of its Thursday.
  const thursday = new Date(clock);
  thursday.setUTCDate(clock.getUTCDate() + 3 - daysSinceMonday);
  const day = dayOfYear(clock);
  return {
    a: DAYS[weekday].slice(0, 3),
    A: DAYS[weekday],
    b: MONTHS[month].slice(0, 3),
    B: MONTHS[month],
    C: [Math.floor(year / 100), 2],
    d: [clock.getUTCDate(), 2],
    e: [clock.getUTCDate(), 2, " "],
    g: [thursday.getUTCFullYear() % 100, 2],
    G: [thursday.getUTCFullYear(), 1],
    h: MONTHS[month].slice(0, 3),
    H: [hour, 2],
    I: [hour % 12 || 12, 2],
    j: [day + 1, 3],
    k: [hour, 2, " "],
    l: [hour % 12 || 12, 2, " "],
    m: [month + 1, 2],
    M: [clock.getUTCMinutes(), 2],
    n: "\n",
    p: hour < 12 ? "AM" : "PM",
    P: hour < 12 ? "am" : "pm",
    s: String(moment.time),
    S: [clock.getUTCSeconds(), 2],
    t: "\t",
    u: [weekday || 7, 1],
    U: [Math.floor((day + 7 - weekday) / 7), 2],
    V: [Math.floor(dayOfYear(thursday) / 7) + 1, 2],
    w: [weekday, 1],
    W: [Math.floor((day + 7 - daysSinceMonday) / 7), 2],
    y: [year % 100, 2],
    Y: [year, 1],
    z: zoneOffset(moment),
    "%": "%",
  };
}

export function strftime(format: string, moment: Moment, fields = fieldsOf(moment)): string {
  return format.replace(CONVERSION, (whole, flags: string, width: string, letter: string) => {
    const compound = COMPOUNDS[letter];
    const field = compound ? strftime(compound, moment, fields) : letter === "Z" ? zoneName(moment) : fields[letter];
    const padFlag = flags.replace(/[\^#]/g, "").at(-1);
    if (field === undefined) return whole;
    if (typeof field === "string") {
      return (flags.includes("^") ? field.toUpperCase() : field).padStart(Number(width), padFlag === "0" ? "0" : " ");
    }
    const [value, usualWidth, usualPadding = "0"] = field;
    const padding = padFlag === undefined ? usualPadding : padFlag === "0" ? "0" : " ";
    return String(value).padStart(Math.max(Number(width), padFlag === "-" ? 0 : usualWidth), padding);
  });
}
