// A live picture of a network, by <cache-net>.

import { elementOf, whenNear } from "./figure.ts";
import { yamlOf } from "./link.ts";
import type { Scenario } from "./results.ts";
import { together } from "./turns.ts";

/** A picture that is scrolled away before it starts must not hold the timed runs back for ever. */
const patience = 15_000;

/** Fills the element of an id. The picture's run takes a turn, so that it disturbs no timing. */
export function networkPicture(id: string, scenario: Scenario): void {
  const place = elementOf(id);
  const draw = (ended: (value: unknown) => void) => {
    const picture = document.createElement("cache-net");
    picture.setAttribute("view", "network");
    picture.addEventListener("result", ended);
    picture.addEventListener("error", ended);
    setTimeout(ended, patience);
    place.append(Object.assign(picture, { text: yamlOf(scenario) }));
  };
  whenNear(place, () => together(() => new Promise(draw)));
}
