export const MAX_GRAMMAR_BYTES = 2 ** 20;
export const MAX_RULE_SYMBOLS = 1000;
/** The attributes of one symbol, the locals of one rule, and the parameters. */
export const MAX_NAMES = 100;
/** The attributes of all the symbols in all the rules. Each needs an equation, written or not. */
export const MAX_ATTRIBUTE_USES = 50_000;
/** The nodes of one derivation tree. */
export const MAX_SYMBOLS = 250_000;
/** For the expressions of one derivation, and for looking for a symbol whose context fits. */
export const MAX_STEPS = 50_000_000;
/** The symbols that may be taken back: so many, and so many more for each that stood at one time. */
export const MAX_TAKEN_BACK = { base: 100_000, each: 20 };
/** An attribute's value, written out. */
export const MAX_VALUE_LENGTH = 100_000;
export const MAX_WORD_BYTES = 16 * 2 ** 20;
/** The parser's table grows with the square of the word's length. */
export const MAX_WORD_SYMBOLS = 2000;
