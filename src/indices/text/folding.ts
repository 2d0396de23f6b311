// Folds letters to ASCII as Lance does: é to e, ß to ss, ½ to 12. A character with no ASCII in it stays.

/** Letters that Unicode does not take apart. */
const SPELLINGS: ReadonlyMap<string, string> = new Map(
  "ßss ẞSS æae ÆAE œoe ŒOE øo ØO łl ŁL đd ĐD ðd ÐD þth ÞTH ħh ĦH ŧt ŦT ŋn ŊN ıi ĸk"
    .split(" ")
    .map((entry) => [entry[0], entry.slice(1)]),
);

const BEYOND_ASCII = /\P{ASCII}/gu;

function foldCharacter(character: string): string {
  return character.normalize("NFKD").replace(BEYOND_ASCII, (part) => SPELLINGS.get(part) ?? "") || character;
}

export function foldToAscii(token: string): string {
  return token.replace(BEYOND_ASCII, foldCharacter);
}
