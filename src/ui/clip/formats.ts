export const CLIP = { width: 1280, height: 720, rate: 30, bitrate: 5e6 };

/** H.264 is what slides play. */
export const CLIP_FORMATS = {
  WebM: { codec: 'vp8', profile: 'vp8' },
  MP4: { codec: 'avc', profile: 'avc1.42001f' },
} as const;

export type ClipFormat = keyof typeof CLIP_FORMATS;

export async function canEncode(format: ClipFormat): Promise<boolean> {
  try {
    const { width, height, bitrate } = CLIP;
    const { supported } = await VideoEncoder.isConfigSupported({
      codec: CLIP_FORMATS[format].profile,
      width,
      height,
      bitrate,
    });
    return supported === true;
  } catch {
    return false;
  }
}
