// The script of embed.html: one figure, whose attributes are in the address. It never changes that.

import "../embed.ts";
import { CacheNetElement } from "./element.ts";

function show(): void {
  const fragment = location.hash.slice(1);
  const given = new URLSearchParams(`${location.search}&${fragment}`);
  if (/^v\d+=/.test(fragment)) given.set("scenario", `#${fragment}`);
  // Anyone can write this address, so it may not send the reader elsewhere in our name.
  if (given.get("link") !== "off") given.delete("link");
  const figure = document.createElement("cache-net");
  for (const [name, value] of given) {
    if (CacheNetElement.observedAttributes.includes(name)) figure.setAttribute(name, value);
  }
  document.querySelector("main")?.replaceChildren(figure);
}

show();
addEventListener("hashchange", show);
