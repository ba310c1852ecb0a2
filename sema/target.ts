export interface Target {
  readonly triple: string;
  readonly pointerBits: number;
}
