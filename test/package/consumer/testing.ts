// A user's test of a paywall.
import { compile } from "paywall-press";
import { type OpenPaywall, openPaywall } from "paywall-press/testing";

const { html } = compile({
  products: [{ slot: "yearly", product_id: "com.example.yearly" }],
  components: [{ type: "cta_button", id: "cta", props: { text: "Subscribe" } }],
});

const page: OpenPaywall = openPaywall(html, { platform: "android" });
page.tap("cta");
console.log(JSON.stringify({ tag: page.find("cta").tagName, purchases: page.sent("makePurchase") }));
page.close();
