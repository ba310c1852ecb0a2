export type FlowBody = unknown;
