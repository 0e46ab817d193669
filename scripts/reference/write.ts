// `npm run docs`: writes the API reference from the SDK's doc comments.
import { writeIfChanged } from "../files.js";
import { readModules } from "./members.js";
import { referencePages } from "./pages.js";
import { sdkProgram } from "./program.js";

for (const [file, text] of referencePages(readModules(sdkProgram()))) writeIfChanged(file, text);
