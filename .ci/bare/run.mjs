// Usage: node run.mjs MODULE.wasm EXPORT
import { readFileSync, writeSync } from "node:fs";

const [path, entry] = process.argv.slice(2);
const host = {
    write: (start, length) => writeSync(1, new Uint8Array(instance.exports.memory.buffer, start, length)),
    milliseconds: () => performance.now(),
    exit: (status) => process.exit(status),
};
const { instance } = await WebAssembly.instantiate(readFileSync(path), { host });
instance.exports[entry]();
