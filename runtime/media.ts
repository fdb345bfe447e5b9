// Media queries, which jsdom lacks.

export const media = (query: string): MediaQueryList | undefined =>
  (window as Partial<Window>).matchMedia && matchMedia(query);

export const prefersCalm = (): unknown => (media("(prefers-reduced-motion)") || { matches: false }).matches;
