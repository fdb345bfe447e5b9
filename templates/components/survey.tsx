import { equal, inOrder, read } from "../../src/logic/build.js";
import type { Expr } from "../../src/logic/expression.js";
import type { View } from "../context.js";
import { css } from "../css.js";
import { CHOICE, choiceClass } from "./choice.js";

export const survey: View<"survey"> = {
  css: css`
    .survey { display: grid; gap: 10px; text-align: start; }
    .survey p { margin-bottom: 4px; font-weight: 600; }
    .survey p:empty { display: none; }
    .survey [type="checkbox"] { border-radius: 6px; }
  `,
  gap: 20,
  render(component, page) {
    const { question, options, allow_multiple } = component.props;
    const value = read("widget", component.id);
    const change = page.tap(component.onChange ?? []) ?? true;
    page.css(CHOICE);
    const bindings = {
      role: allow_multiple ? "group" : "radiogroup",
      "aria-label": question.value,
      // The answers stand once, here, so that a survey's plan grows with its options and not with their square.
      options: ["list", ...options.map((option) => option.original)] as Expr,
    };
    return (
      <div {...page.root(component, "survey", bindings)}>
        <p {...page.bind({ text: question.value })} />
        {options.map((option) => {
          const checked: Expr = allow_multiple ? ["contains", value, option.original] : equal(value, option.original);
          const tap = inOrder(["answer", component.id, allow_multiple, option.original], change);
          return (
            <label {...page.bind({ class: choiceClass(checked) })}>
              <input
                type={allow_multiple ? "checkbox" : "radio"}
                name={component.id}
                {...page.bind({ checked, tap })}
              />
              <span {...page.bind({ text: option.value })} />
            </label>
          );
        })}
      </div>
    );
  },
};
