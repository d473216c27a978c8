// The last step of the build.
import { writeStdSnapshot } from "../dist/src/analyzer/std-files.js";

writeStdSnapshot();
