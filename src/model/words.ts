// The words that the page itself supplies. A name in braces is filled in where the word is used.

export const ENGLISH = {
  close: "Close",
  retry: "Retry",
  unavailable: "Prices are unavailable",
  plans: "Plans",
  save: "Save {percent}%",
  trial: "{period} free",
  intro: "{price} for {period}",
};

export type Word = keyof typeof ENGLISH;
