// Text in which rules and variables lead to their places in the file.

/** A part of one line. The line counts from 0, and the columns are in UTF-16 units. */
export interface Place {
  line: number;
  start: number;
  end: number;
}

export interface Piece {
  text: string;
  /** It is a symbol, a rule or a string, and not words. */
  code?: true;
  place?: Place;
}

export type LinkedText = Piece[];

/** A problem with how the file is read, on which an answer depends. */
export interface Doubt {
  /** From 1. */
  line: number;
  code: string;
  message: string;
}
