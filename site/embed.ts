// The script that other sites load: it defines <cache-net>.

import { CacheNetElement } from "./embed/element.ts";

// A page may load it once for each figure, and from several addresses. The first one serves them all.
if (!customElements.get("cache-net")) customElements.define("cache-net", CacheNetElement);
