export const NODE_KINDS = ['uplink', 'downlink', 'eves'] as const;
export type NodeKind = (typeof NODE_KINDS)[number];
export const USER_KINDS = ['uplink', 'downlink'] as const;
export type UserKind = (typeof USER_KINDS)[number];
