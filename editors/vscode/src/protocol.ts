/** The answer to `sectio/preview`, which the extension passes on to the page. */
export interface Preview {
  /** The script's first, if it has any. */
  error: string | null;
  /** Null if the error has ended the section at the cursor. */
  section: { title: string | null; svg: string | null; summary: string[] } | null;
}

export interface Update extends Preview {
  /** The last picture is kept through an error only if it is of the same script. */
  script: string;
}
