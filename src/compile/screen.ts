// A page as the No-Codes SDKs receive it.
import type { Paywall } from "../model/paywall.js";
import { startOf } from "./plan.js";

export interface ScreenVariable {
  kind: "custom" | "product" | "selected_product";
  key: string;
  type: string;
  value: string | number | boolean;
}

export interface NoCodesScreen {
  id: string;
  body: string;
  context_key: string;
  variables: ScreenVariable[];
}

export function screenVariables(paywall: Paywall): ScreenVariable[] {
  const { variables, products } = paywall;
  const first = products[startOf(paywall).scope.wanted];
  return [
    ...Object.entries(variables).map(
      ([key, value]): ScreenVariable => ({ kind: "custom", key, type: typeof value, value }),
    ),
    ...products.map(
      ({ slot, productId }): ScreenVariable => ({ kind: "product", key: slot, type: "string", value: productId }),
    ),
    ...(first
      ? [{ kind: "selected_product", key: "default_selected_product", type: "string", value: first.productId } as const]
      : []),
  ];
}
