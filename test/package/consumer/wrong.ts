// Each line that ends in an error's code must get that error. A type that had decayed to `any` would let it pass.
import { type ComponentOf, compile, createApp, validate } from "paywall-press";
import { openPaywall } from "paywall-press/testing";

compile("{}", { locale: 5 }); // TS2322
validate("{}").map((fault) => fault.colour); // TS2339
export const title: ComponentOf<"text"> = { type: "text", id: "title", props: { content: "Hi", max_lines: "2" } }; // TS2322
await createApp({ logLevel: "loud" }); // TS2322
(await createApp()).enable(5); // TS2345
openPaywall("", { platform: "symbian" }); // TS2322
openPaywall("").find("cta").colour; // TS2339
