// Serves the built site until interrupted: on $PORT, or else on 8080 or any free port.

import { serveSite } from "./server.js";

const chosen = process.env.PORT;

try {
  const { url } = await serveSite({ port: Number(chosen || 8080) }).catch((error) => {
    if (chosen || error.code !== "EADDRINUSE") throw error;
    return serveSite();
  });
  console.log(`cachenet is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`cannot serve on port ${chosen || 8080}: ${error.message}`);
  process.exitCode = 1;
}
