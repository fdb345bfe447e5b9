// The dialog that a flow's ShowAlert fills.
import type { VNode } from "preact";
import { concat, negate, read } from "../src/logic/build.js";
import type { Context } from "./context.js";
import { css } from "./css.js";

const ALERT = css`
  .alert { position: fixed; z-index: 1; top: 0; left: 0; display: flex; width: 100%; height: 100%; overflow: auto; background: #0007; }
  .alert div { margin: auto; width: 19rem; max-width: 90%; padding: 24px 20px 20px; border-radius: 24px; background: $surface; text-align: center; }
  .alert p { margin: 6px 0 18px; font-size: 0.9375rem; }
  .alert button { width: 100%; padding: 12px; border-radius: $radius; background: $fill; color: $ink; font-weight: 600; }
`;

export function alertDialog(page: Context): VNode {
  const [title, message, button] = [0, 1, 2].map((i) => concat([read("alert", i)])) as [string, string, string];
  page.css(ALERT);
  return (
    <div class="alert" {...page.bind({ hidden: negate(read("alert")) })}>
      <div role="alertdialog" aria-modal="true" {...page.bind({ "aria-label": ["|", title, message] })}>
        <b {...page.bind({ text: title })} />
        <p {...page.bind({ text: message })} />
        <button {...page.bind({ tap: ["dismiss"], text: button })} />
      </div>
    </div>
  );
}
