// The names that stand in a page's address.

/** For a project's id and a paywall's slug. */
export const SLUG = /^[A-Za-z0-9][\w.-]{0,99}$/;
export const SLUG_RULE =
  "Use up to 100 letters, digits, dots, hyphens and underscores, starting with a letter or a digit.";

/** A version's number, as part of a pattern. */
export const VERSION_NUMBER = "[1-9]\\d{0,8}";
