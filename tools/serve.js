// Serves the built site until interrupted: on $PORT, or else on 8080 or any free port.
// With the argument "edge", the Cloudflare Worker serves it.

import { serveSite } from "./server.js";

const serve = process.argv[2] === "edge" ? (await import("./edge.js")).serveEdge : serveSite;
const chosen = process.env.PORT;

try {
  const { url } = await serve({ port: Number(chosen || 8080) }).catch((error) => {
    if (chosen || !/already in use/i.test(error.message)) throw error;
    return serve();
  });
  console.log(`cachenet is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`cannot serve on port ${chosen || 8080}: ${error.message}`);
  process.exitCode = 1;
}
