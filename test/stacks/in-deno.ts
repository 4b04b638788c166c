/* Deno's side of deno.ts. */
import { runCase } from '../support/in-page.js';

const { stdin, exit } = globalThis.Deno;

let unread = '';
for await (const text of stdin.readable.pipeThrough(new TextDecoderStream())) {
  const lines = (unread + text).split('\n');
  unread = lines.pop();
  for (const name of lines.map((line) => JSON.parse(line))) {
    runCase(name).then((failures) => console.log(JSON.stringify({ name, failures })));
  }
}
exit();
