import { concat, firstOf, negate, read } from "../../src/logic/build.js";
import type { View } from "../context.js";
import { css } from "../css.js";

const INPUT_MODES: Record<string, string> = {
  email: "email",
  emailAddress: "email",
  number: "numeric",
  decimal: "decimal",
  phone: "tel",
  url: "url",
};

export const textField: View<"text_field"> = {
  css: css`
    .field {
      padding: 14px 16px; border: 1px solid $line; border-radius: $radius; background-color: $surface; color: inherit; font: inherit;
      -webkit-appearance: none; -webkit-user-select: text;
    }
    .field::placeholder { color: $muted; opacity: 1; }
    .field:focus { outline: 2px solid $primary; outline-offset: -1px; }
  `,
  render(component, page) {
    const { placeholder, keyboard_type, obscure_text } = component.props;
    const inputMode = INPUT_MODES[keyboard_type];
    const bindings = {
      field: { id: component.id, change: page.tap(component.onChange ?? []) },
      disabled: negate(component.enabled ?? true),
      value: concat([read("widget", component.id)]),
      placeholder: placeholder?.value,
      "aria-label": placeholder?.value || component.id,
      type: firstOf([[component.obscured ?? obscure_text, "password"]], "text"),
      inputmode: inputMode,
      autocapitalize: inputMode && "off",
    };
    return <input {...page.root(component, "field", bindings)} />;
  },
};
