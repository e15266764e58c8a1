// <cache-net> for the npm package, which has no workbench beside it for a figure to link to.

import { CacheNetElement } from "../embed/element.ts";

class PackagedElement extends CacheNetElement {
  override connectedCallback(): void {
    if (!this.getAttribute("link")) this.setAttribute("link", "off");
    super.connectedCallback();
  }
}

if (!customElements.get("cache-net")) customElements.define("cache-net", PackagedElement);
