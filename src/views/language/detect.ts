const PINTOS_INCLUDE =
  /^[ \t]*#[ \t]*include[ \t]*["<][^">\n]*(threads\/(tests|thread|synch|signal|interrupt|malloc|palloc|init)|devices\/(timer|tests))\.h[">]/m;
const OPTIONS_COMMENT = /^[ \t]*\/[/*][ \t]*pintoscope:/m;

/** Whether C source is written for Pintos: it includes one of the kernel's headers, or sets options of ours. */
export function isPintosProgram(text: string): boolean {
  return PINTOS_INCLUDE.test(text) || OPTIONS_COMMENT.test(text);
}
