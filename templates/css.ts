// CSS is written to be read, and stripped once, when its module loads.

export const css = (strings: TemplateStringsArray): string =>
  strings
    .join("")
    .replace(/\/\*.*?\*\//gs, "")
    .replace(/\s+/g, " ")
    .replace(/ ?([{};,>~]) ?/g, "$1")
    .replace(/: /g, ":")
    .replace(/;}/g, "}")
    .replace(/\b0\./g, ".")
    .replace(/="(\w+)"]/g, "=$1]")
    .replace(/ !|(@media|@supports) \(/g, (match) => match.replace(" ", ""))
    .trim();
