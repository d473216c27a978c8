/** One line of `doctor`'s report on a platform. */
export interface PlatformCheck {
  name: string;
  status: "ok" | "warning" | "failed";
  detail: string;
  /** How to mend it; absent when the status is `ok`. */
  remedy?: string;
}
