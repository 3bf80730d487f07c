export const OBJECTIVE_KEYS = ['sum', 'proportional', 'min'] as const;
export type ObjectiveKey = (typeof OBJECTIVE_KEYS)[number];
