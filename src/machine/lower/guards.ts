/** What comes before each load and store: its report to an observer, and the look at its shadow. */

import type { Place } from "../../c/source";
import { AccessPart, Register, AccessUse } from "../executable";
import { READABLE, WRITABLE } from "../memory/shadow";
import type { SiteId } from "../program";
import { flatten, type Builder } from "./builder";
import { frameOffset } from "./lifetimes";
import { addressOf, isShared, type Location } from "./locations";
import { plus } from "./values";

/** Reports and checks an access. For one through a pointer, this leaves its offset in memory in `x`. */
export function prepare(
  builder: Builder,
  location: Location,
  size: number,
  use: AccessUse,
  place: Place,
  part = AccessPart.whole,
): void {
  const address = addressOf(location);
  const isWrite = (use & AccessUse.write) !== 0;
  if (!isShared(location)) {
    if (isWrite && location.space === "frame" && location.reach === "private")
      builder.add({ kind: "local-write", operands: flatten(`${address},${size},${builder.lastStep}`) });
    if (location.local) checkLocal(builder, location, size, use, builder.site("access", place));
    return;
  }
  const site = builder.site("access", place);
  const operands = flatten(`${address},${size},${isWrite},${site},${part}`);
  builder.add({ kind: "access", operands, point: builder.point("access", site) });
  if (location.space === "pointer") builder.code(`x=${location.pointer}-m${plus(location.offset)}|0;`);
  if (location.space !== "pointer" || location.inBounds) return checkLocal(builder, location, size, use, site);

  // Library code copies and hashes whole objects, written or not.
  const { isLibrary } = builder.subject;
  const checkedUse = (isLibrary ? use & ~AccessUse.needsValue : use) | (location.isTrusted ? AccessUse.trusted : 0);
  const slowWay = `y=checkAccess(n,x,${size},${checkedUse},${isLibrary ? "c" : site})|0,n=R[${Register.steps}]`;
  const isSuspect = `x>>>0>shadowSize-${size}||${isNotPlain("x", size, isWrite)}`;
  const hazard = { kind: "bad-access", size, write: isWrite } as const;
  builder.faultIf(`(${isSuspect})&&(${slowWay},y<0||(x=y,false))`, hazard, site, "");
}

/** Keeps track of which bytes of a local have been written. */
function checkLocal(builder: Builder, location: Location, size: number, use: AccessUse, site: SiteId): void {
  const { local } = location;
  if (local === undefined || use === AccessUse.read) return;
  const offset = location.space === "frame" ? frameOffset("b", location.offset) : "x";
  const operands = `n,${offset},${size},${use},${site},${local.index},${frameOffset("b", local.offset)}`;
  builder.code(`if(${isNotPlain(offset, size, true)})n=checkLocal(${operands})|0;`);
}

function isNotPlain(offset: string, size: number, isWrite: boolean): string {
  const bit = isWrite ? WRITABLE : READABLE;
  const lacks = (shadows: string, bits: number): string => `(${shadows}&${bits})!==${bits}`;
  switch (size) {
    case 1:
      return lacks(`shadow.getUint8(${offset})`, bit);
    case 2:
      return lacks(`shadow.getUint16(${offset},true)`, bit * 0x0101);
    case 4:
      return lacks(`shadow.getInt32(${offset},true)`, bit * 0x01010101);
    case 8:
      return lacks(`shadow.getInt32(${offset},true)&shadow.getInt32(${offset}+4,true)`, bit * 0x01010101);
    default:
      return `!memory.isPlain(${offset}+m,${size},${isWrite})`;
  }
}
