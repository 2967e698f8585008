/** The one home of path arithmetic. Paths have forward slashes. */

export { basename, dirname, extname, isAbsolute, join, normalize, relative, resolve } from "pathe";
