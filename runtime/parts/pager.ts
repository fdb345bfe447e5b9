// Carousels and slides: dots, paging by button, and auto-scroll.
import { prefersCalm } from "../media.js";
import type { Page } from "../page.js";

type Turn = (step: number) => boolean;

export default (page: Page): void => {
  const turns: Record<string, Turn> = {};

  page.setters.pager = (
    root: HTMLElement,
    { id, interval, reports }: { id: string; interval?: number; reports?: 1 },
  ) => {
    const track = root.firstChild as HTMLElement;
    const dots = [...(root.lastChild as HTMLElement).children] as HTMLElement[];
    const pages = [...track.children] as HTMLElement[];
    const showing = (): HTMLElement[] => pages.filter((each) => !each.hidden);
    let current = 0;
    let timer: number;

    const mark = (index: number): void => {
      if (index === current || index < 0) return;
      dots.forEach((dot, i) => void dot.setAttribute("aria-current", "" + (i === index)));
      current = index;
      if (reports) page.track("screen_page_view", { page_id: id, page_index: index });
    };
    const show = (target: HTMLElement | undefined): boolean => {
      if (!target) return false;
      mark(pages.indexOf(target));
      // A difference of positions is right in both writing directions, whichever way the engine counts scrollLeft.
      track.scrollLeft += target.getBoundingClientRect().left - track.getBoundingClientRect().left;
      return true;
    };
    const turn: Turn = (step) => show(showing()[Math.max(0, showing().indexOf(pages[current] as HTMLElement)) + step]);

    turns[id] = turn;
    dots.forEach((dot, i) => {
      dot.onclick = () => show(pages[i]);
    });
    track.onscroll = () => {
      const { left } = track.getBoundingClientRect();
      mark(pages.findIndex((each) => !each.hidden && Math.abs(each.getBoundingClientRect().left - left) < 8));
    };
    if (interval && !prefersCalm()) {
      page.onShow.push(() => {
        timer = window.setInterval(() => turn(1) || show(showing()[0]), interval);
      });
      // Once the user takes over, the pages stay where they put them.
      for (const event of ["pointerdown", "touchstart", "focusin"])
        root.addEventListener(event, () => clearInterval(timer), { passive: true });
    }
  };

  page.operators.turn = (id: string, step: number, beyond: { run?: unknown }) =>
    (turns[id] as Turn)(step) || page.run(beyond.run);
};
