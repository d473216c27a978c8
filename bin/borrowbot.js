#!/usr/bin/env node
import module from "node:module";

// Compiling the chat SDKs is most of the start-up. From Node.js 22 the result can be kept between runs.
module.enableCompileCache?.();
await import("../dist/src/cli/run.js");
