// What the studio is told when it opens.
import type { Store } from "../states/samples.js";
import type { Situation } from "../states/situation.js";

export interface Listing {
  slugs: string[];
  /** On a server: the project, whose private key unlocks saving, versions and results. */
  project?: string;
  mock?: { products: Store; situation: Situation };
}
