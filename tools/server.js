import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

/**
 * Serves dist/site on loopback as a plain static host would, under the path `base`.
 * Port 0 takes any free port. `setHeaders(response, path)` may change a response's headers.
 */
export async function serveSite({ port = 0, base = "/", setHeaders } = {}) {
  const files = sirv("dist/site", { dev: true, setHeaders });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(base)) return response.writeHead(404).end();
    request.url = request.url.slice(base.length - 1);
    files(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${base}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
