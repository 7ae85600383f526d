// The JSON that passes between the page and `answering.answer`.

/** A file is sent once, as base64. From then on its key stands for it. */
export type SentFile = { name: string; key: string; data?: string };
export type ChosenFile = { name: string; key: string; content: Blob };

export type Question = {
  ask: "plan" | "check" | "read" | "places" | "complete";
  fields?: Record<string, string>;
  files?: SentFile[];
  airports?: SentFile | null;
  columns?: [role: string, header: string][];
  fares?: [origin: string, destination: string, fare: string][];
  /** The chosen row of the comparison. */
  row?: number | null;
  /** Of the map, in pixels. */
  width?: number;
  /** Answer with the trip as this kind of file. */
  download?: string;
  /** The start of a place, to complete. */
  typed?: string;
  /** With "places", which needs no file of fares: whether there is one. */
  hasFiles?: boolean;
};

export type Reply = {
  /** The keys of files to send. The question is then asked again. */
  needs?: string[];
  error?: Fault;
  completions?: [text: string, about: string][];
  places?: Record<string, Place[]>;
  tables?: Table[];
  notes?: Message[];
  trip?: Trip;
  /** Why there is no trip. */
  reason?: Message | null;
  /** The kinds that this request allows. */
  comparisons?: string[];
  comparison?: Comparison;
  row?: number;
  download?: { name: string; type: string; data: string };
};

export type Progress = { stage: string; done: number; total: number };
export type Lane = "search" | "typing";
export type Watching = { signal?: AbortSignal; onProgress?: (progress: Progress) => void };

/** A part may name a field, offer a stop, or offer a correction that has been tried. */
export type Message = { text: string; field?: string; stop?: string; correction?: Correction }[];
/** The fields that change, and all the columns if they do. */
export type Correction = { fields: Record<string, string>; columns: Question["columns"] | null };
export type Fault = { field: string; message: Message };

export type Place = {
  name: string;
  about: string;
  /** Null if the place was understood. `value` is what the field holds after that choice. */
  choices: [text: string, about: string, value: string][] | null;
};

export type Table = {
  name: string;
  summary: string;
  headers: string[];
  /** A header is empty if no column has the role, and null if the file could not be read. */
  roles: { role: string; label: string; header: string | null; isMain: boolean }[];
};

export type Trip = {
  title: string;
  verdict: "yes" | "no" | null;
  findings: Finding[];
  totals: [figure: string, label: string][];
  legs: Leg[];
  route: string;
  remarks: Message[];
  facts: [label: string, texts: string[]][];
  map: string;
  weather: Weather | null;
  downloads: string[];
};

export type Weather = {
  caption: string;
  months: string[];
  rows: {
    name: string;
    leg: number;
    about: string;
    months: { kind: string; high: string; about: string }[];
    /** Of the stay, as shares of the chart's width. */
    start: number;
    length: number;
    isOut: boolean;
  }[];
  legend: [kind: string, words: string][];
};

export type Finding = { kind: "broken" | "doubt"; text: string };

export type Box = [origin: string, destination: string, lookUp: string];

export type Leg = {
  origin: { code: string; city: string };
  destination: { code: string; city: string };
  when: string;
  how: string;
  stay: string;
  fare: string;
  /** Where to look up its fare, if that can be typed in. */
  lookUp: string | null;
  /** The fares that can be typed in. A leg the long way round takes several. */
  boxes: Box[];
  findings: Finding[];
  links: [header: string, address: string][];
  source: string;
  cells: [header: string, cell: string][];
};

export type Comparison = { caption: string; rows: Row[] };

export type Row = {
  label: string;
  hasTrip: boolean;
  isBest: boolean;
  total: string;
  change: string;
  detail: string;
  /** The length of its bar, from 0 to 1. */
  share: number;
};
