import type { View } from "../context.js";
import { css } from "../css.js";

export const countdownTimer: View<"countdown_timer"> = {
  css: css`
    .countdown { text-align: center; font-size: 1.75rem; }
    .countdown small { color: $muted; font-size: 0.8125rem; }
    .countdown b { font-variant-numeric: tabular-nums; }
  `,
  render(component, page) {
    const { duration_seconds, ends_at, label } = component.props;
    const countdown = ends_at ? { endsAt: Date.parse(ends_at) || 1 } : { seconds: duration_seconds };
    return (
      <div role="timer" {...page.root(component, "countdown")}>
        {label && <small {...page.bind({ text: label.value })} />}
        <b {...page.bind({ countdown })} />
      </div>
    );
  },
};
