import { codesOf, tableOf } from "../input/bytes";
import { closesString } from "../input/step-text";
import { decodeText } from "../input/text";
import { Declined, Enumeration, type Parameter, Reference, Typed } from "./entity";
import { unescaped } from "./escapes";

const [QUOTE, OPEN, CLOSE, SLASH, STAR, COMMA, POINT, HASH, DOLLAR, EQUALS] = codesOf("'()/*,.#$=");
const [PLUS, MINUS, ZERO, NINE, LETTER_E, NEWLINE, RETURN, SPACE, BINARY, SEMICOLON] = codesOf('+-09E\n\r ";');
const LOWER_CASE = 32;
const LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ_!";
const STARTS_WORD = tableOf(LETTERS + LETTERS.toLowerCase());
const IN_WORD = tableOf(`${LETTERS}${LETTERS.toLowerCase()}0123456789-`);
const POWERS = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const LONGEST_WORD = 200;
/** Of a longer string, the rest is dropped. */
const LONGEST_STRING = 4000;

/** A cursor in one statement of a STEP text. Line ends mean nothing to it, wherever they fall. */
export class StatementReader {
  /** The place of `byte`. */
  at = 0;
  /** The byte under the cursor, and zero past the statement's end. */
  private byte = 0;
  private end = 0;
  private readonly words = new Map<number, string>();
  private readonly letters = new Uint8Array(LONGEST_STRING);

  constructor(private readonly bytes: Uint8Array) {}

  /** Moves to the first thing in the statement that is no space or comment. */
  start(from: number, end: number): void {
    this.at = from - 1;
    this.end = end;
    this.advance();
    this.skipSpace();
  }

  /** The number of the entity that the statement defines, or -1 if it is some other statement. */
  entityId(): number {
    if (this.byte !== HASH) return -1;
    const id = this.reference();
    return this.take(EQUALS) ? id : -1;
  }

  /** Whether the parts of a complex entity follow. */
  opensComplex(): boolean {
    return this.take(OPEN);
  }

  /** The keyword under the cursor in upper case, or else nothing. A keyword is made a string only once. */
  word(): string {
    const { letters } = this;
    let [length, hash] = [0, 0];
    for (; IN_WORD[this.byte] === 1 && length < LONGEST_WORD; this.advance()) {
      const letter = this.byte > 96 ? this.byte - LOWER_CASE : this.byte;
      letters[length++] = letter;
      hash = (hash * 31 + letter) & 0xffffff;
    }
    this.skipSpace();
    const known = this.words.get(hash);
    let same = 0;
    if (known?.length === length) while (same < length && known.charCodeAt(same) === letters[same]) same++;
    if (known?.length === length && same === length) return known;
    const word = String.fromCharCode(...letters.subarray(0, length));
    this.words.set(hash, word);
    return word;
  }

  /** All that follows "#1=": one typed record, or for a complex entity a list of them. */
  body(): Typed | Typed[] {
    let body: Typed | Typed[];
    if (this.take(OPEN)) {
      body = [];
      while (!this.take(CLOSE)) body.push(this.typed());
    } else body = this.typed();
    return this.byte === SEMICOLON ? body : this.fail();
  }

  private fail(): never {
    throw new Declined("the text has a syntax error");
  }

  private advance(): void {
    const { bytes, end } = this;
    let at = this.at + 1;
    while (at < end && (bytes[at] === NEWLINE || bytes[at] === RETURN)) at++;
    this.at = at;
    this.byte = at < end ? bytes[at] : 0;
  }

  private skipSpace(): void {
    while (this.at < this.end && (this.byte <= SPACE || (this.byte === SLASH && this.skipComment()))) this.advance();
  }

  /** Stops on the comment's last slash. */
  private skipComment(): boolean {
    const slash = this.at;
    this.advance();
    if (this.byte !== STAR) {
      [this.at, this.byte] = [slash, SLASH];
      return false;
    }
    this.advance();
    for (let before = 0; this.at < this.end && !(before === STAR && this.byte === SLASH); this.advance())
      before = this.byte;
    return true;
  }

  private take(byte: number): boolean {
    if (this.byte !== byte) return false;
    this.advance();
    this.skipSpace();
    return true;
  }

  private typed(): Typed {
    if (STARTS_WORD[this.byte] !== 1) this.fail();
    return new Typed(this.word(), this.list());
  }

  /** The scanner has limited how deep lists nest. */
  private list(): Parameter[] {
    if (!this.take(OPEN)) this.fail();
    const values: Parameter[] = [];
    if (this.take(CLOSE)) return values;
    do values.push(this.parameter());
    while (this.take(COMMA));
    return this.take(CLOSE) ? values : this.fail();
  }

  private parameter(): Parameter {
    const { byte } = this;
    if (byte === HASH) return new Reference(this.reference());
    if ((byte >= ZERO && byte <= NINE) || byte === MINUS || byte === PLUS) return this.number();
    if (byte === QUOTE) return this.string();
    if (byte === OPEN) return this.list();
    if (this.take(STAR) || this.take(DOLLAR)) return null;
    if (this.take(POINT)) {
      if (STARTS_WORD[this.byte] !== 1) this.fail();
      const word = this.word();
      return this.take(POINT) ? new Enumeration(word) : this.fail();
    }
    if (byte !== BINARY) return this.typed();
    do this.advance();
    while (IN_WORD[this.byte] === 1);
    return this.take(BINARY) ? null : this.fail();
  }

  private reference(): number {
    let id = 0;
    for (this.advance(); this.byte >= ZERO && this.byte <= NINE; this.advance()) id = 10 * id + this.byte - ZERO;
    this.skipSpace();
    return id;
  }

  private number(): number {
    const sign = this.sign();
    let digits = 0;
    let power = 0;
    let count = 0;
    for (; this.byte >= ZERO && this.byte <= NINE; this.advance(), count++) digits = 10 * digits + (this.byte - ZERO);
    if (this.byte === POINT) {
      // Digits past the precision of a double add nothing.
      for (this.advance(); this.byte >= ZERO && this.byte <= NINE; this.advance(), count++) {
        if (digits > 1e17) continue;
        digits = 10 * digits + (this.byte - ZERO);
        power--;
      }
    }
    if (count === 0) this.fail();
    if ((this.byte & ~LOWER_CASE) === LETTER_E) {
      this.advance();
      const exponentSign = this.sign();
      let exponent = 0;
      for (; this.byte >= ZERO && this.byte <= NINE; this.advance()) exponent = 10 * exponent + (this.byte - ZERO);
      power += exponentSign * exponent;
    }
    this.skipSpace();
    if (digits === 0) return 0;
    return sign * (power <= 0 && power >= -22 ? digits / POWERS[-power] : digits * 10 ** power);
  }

  private sign(): number {
    const sign = this.byte === MINUS ? -1 : 1;
    if (this.byte === MINUS || this.byte === PLUS) this.advance();
    return sign;
  }

  private string(): string {
    const { letters } = this;
    let length = 0;
    let isPlain = true;
    for (this.advance(); ; this.advance()) {
      if (this.at >= this.end) this.fail();
      if (this.byte === QUOTE && this.endsString()) break;
      if (this.byte > 126 || this.byte < SPACE || this.byte === 92) isPlain = false;
      if (length < LONGEST_STRING) letters[length++] = this.byte;
    }
    this.skipSpace();
    if (length === 0) return "";
    const content = letters.subarray(0, length);
    return isPlain ? Reflect.apply(String.fromCharCode, null, content) : unescaped(decodeText(content));
  }

  /** Moves past a closing apostrophe, or onto the second of a doubled one, or else stays. */
  private endsString(): boolean {
    const quote = this.at;
    this.advance();
    if (this.byte === QUOTE) return false;
    while (this.at < this.end && this.byte <= SPACE) this.advance();
    if (closesString(this.byte)) return true;
    [this.at, this.byte] = [quote, QUOTE];
    return false;
  }
}
