// What the shipped grammars and the language offered in the first release. Users' grammars were written against just
// these names, so nothing is ever added here or taken away.

const names = (text: string): string[] => text.toUpperCase().split(/\s+/);

const SORTS_BY_FILE: Record<string, string> = {
  "faces.gg": `FACE PLANE RA PF RSC RSR RSCJ RSEC RST RSS FF CPS PS PS-RSCJ PS-RSEC PS-RST PS-RSS NR SPLIT COAXIAL TH ISOF WP
    FEATURE STOCK WORKPIECE`,
  "shapes.gg": `RECESS CAVITY SWEEP CHANNEL BAND REVOLVED BORE STUD BEVEL`,
  "holes.gg": `HOLE THROUGH-HOLE BLIND-HOLE DOUBLE-D-THROUGH-HOLE DOUBLE-D-BLIND-HOLE`,
  "recesses.gg": `CUT POCKET TRIANGULAR-POCKET RECTANGULAR-POCKET HEXAGONAL-POCKET OBROUND-POCKET OPEN-POCKET BALL-POCKET PASSAGE
    TRIANGULAR-PASSAGE RECTANGULAR-PASSAGE HEXAGONAL-PASSAGE OBROUND-PASSAGE SLOT TRIANGULAR-THROUGH-SLOT
    RECTANGULAR-THROUGH-SLOT CIRCULAR-THROUGH-SLOT ROUND-END-THROUGH-SLOT RECTANGULAR-BLIND-SLOT ROUND-END-BLIND-SLOT
    ROUND-BOTTOM-BLIND-SLOT STEP RECTANGULAR-THROUGH-STEP TWO-SIDED-THROUGH-STEP SLANTED-THROUGH-STEP
    TRIANGULAR-BLIND-STEP CIRCULAR-BLIND-STEP RECTANGULAR-BLIND-STEP`,
  "grooves.gg": `GROOVE ANNULAR-GROOVE TURNED-GROOVE UNDERCUT LOOP-GROOVE T-SLOT DOVETAIL-SLOT KEYWAY CLOSED-KEYWAY OPEN-KEYWAY
    SQUARE-END-KEYWAY THROUGH-KEYWAY`,
  "raised.gg": `RAISED BOSS SHANK RIB CONTOUR FLAT SLOPE`,
  "edges.gg": `CHAMFER FILLET`,
  "patterns.gg": `ALIKE PATTERN LINEAR-PATTERN GRID-PATTERN CIRCULAR-PATTERN`,
  "turning.gg": `TURNED LONGTURN LONGTURN-OUT LONGTURN-IN TAPER FORMTURN PLANEFACE BORED-HOLE BORED-THROUGH-HOLE BORED-BLIND-HOLE
    CENTRE-HOLE SHAFT-FLAT STRETCH SHOULDER SHAFT-PART MIDDLESTEP CREST TRUNNION SHAFT`,
};

/** The least and the most arguments, and the functions that take so many. */
const FUNCTIONS_BY_ARITY: [number, number, string][] = [
  [
    0,
    0,
    `agenda--size bar bar-axis bar-steps blank-axes chart--size graph--size part-size stepped-on-both-sides? thickest`,
  ],
  [0, Infinity, `* + append list record skew-doubt values vector`],
  [
    1,
    1,
    `1+ 1- about-bar? abs acos across-blank-edge? aligned? angles asin atom ball-reading band-box bands-led-by bases
    between-walls? bevel? blank-chamfer-reading blank-sides-in blend-radius blend? block-outline? borders
    bore-identity bore-line bore-wall? bored-reading caar caddr cadr car cdar cddr cdr centre-seat? chamfer?
    circle-reading circles closed-bore? closed-in? common-line cone? conical? consp copy-list corner-facet?
    corner-patch? corner-radius corner? corridors cos count-square-walls covered-slot-reading cuts-a-corner?
    cylinder? double-d? downward edge-break? eighth endp even-strip? evenp exp exposure face-area face-line
    face-normal face-radius faces-axis? faces-of facing-area fifth first flanks flat-face? flat-reading flats
    flattened-longturn floor-overruns? floorless? fourth freedom functionp furrow-reading height-over-axis hexagon?
    hole-doubt hole-like? hollow? identity in-a-bore? inside-chamfer? inside-edge? integerp intern island-wall?
    islands keyed-cylinder keyway-reading last-of lattice-reading lattices least leaves-a-corner? length likeness
    line-at listp loop-reading lost-wall-doubt magnitude main-section may-be-ground? middle minusp misfit-doubt most
    negate ninth node-patch not null numberp obround? oddp on-blank? open-pocket-reading open-top-doubt outer-ring?
    outermost-diameter outside-edge? own-sweep part-extent passage-reading patch--complete patch--depth patch--filled
    patch--id patch--missing patch--nodes patch--parts patch--rule patch--size patch--sort patch--tiepoints
    planeface-reading plausible? plusp pocket-reading polygonal? princ-to-string quarter-round? raised-reading random
    realp recess-box rectangle? repeatable? rest reverse ring-dimensions roof? round-ended? round-wall? rounded?
    rounding? rounds rows-and-grids same-cut? second section-length seventh shaft-flat-reading shank-reading
    shut-in-doubt side-normal signum sin sixth slanted? slot-box slot-lid slot-reading slot-sided? small-chamfer?
    split? spread sqrt square-face? square-walls? standing-ring? staves straight? stretch-of string string-downcase
    string-upcase stringp strip-reading stud-diameter stud-reading stud-wall? sweep-direction symbol-name symbolp tan
    tangent-edge? tanh tenth third thread-length thread-of through-step-reading torus? total trench triangle?
    trough-reading trough? turned-axis? turned-border? turned-face? turned-outside? twisted-strip? two-facing-walls?
    two-skew-walls? unit vee? waist wall-sections wall-sweep walled? ways-through web-sides whole-round?
    whole-trough? without-edge-breaks zerop`,
  ],
  [1, 2, `atan beside butlast ceiling float floor last log rim round step-reading truncate`],
  [1, Infinity, `- / /= < <= = > >= concatenate error funcall make-list max min remove-duplicates`],
  [
    2,
    2,
    `across-axis? alike? angle-between angles-among? any-two? arc? aref blank-sides bore-goes-on? bore-shoulder?
    bottom-level channel-shape cons contour-reading corridor-reading cross crossing-walls? cylinders-of
    diameter-beyond distance-from-flat dot double-d-dimensions draft-angle elt eq eql equal expt extent facing?
    flush? footings gap-between groove-section? heights-above item-with-least item-with-most lean low-band?
    meet-inside? meets-mouth? missing-floor-doubt mod mouth-level neighbours no-nr nr nth nthcdr off-axis opposed?
    outer-radius ov overhangs? parallel? perpendicular? point-on polygon? radii-about rem revolves-about? ring-part?
    roofed? roofs-over? runs-along? same-angle? same-length? same-surface? samesort search sections side-by-side?
    span-reading spans-plate? square-inside? square-part square-sides step-reach string-equal string/= string<
    string= string> stud-goes-on? stud-shoulder? subsort sweep-about those top-level tops turned-reading upright? v*
    v+ v- wall-choices web-reading`,
  ],
  [2, 3, `edges outline reach reachable recess-reading subseq way-in`],
  [
    2,
    Infinity,
    `apply assoc assoc-if assoc-if-not count count-if count-if-not every field find find-if find-if-not format
    intersection mapcan mapcar member member-if member-if-not notany notevery position position-if position-if-not
    reduce remove remove-if remove-if-not set-difference some sort stable-sort subsetp union`,
  ],
  [
    3,
    3,
    `at-level blend-goes-on? clear? dovetail-reading far-apart? hole-dimensions link lip? scrap-of-floor?
    tight-envelope`,
  ],
  [3, 4, `envelope`],
  [4, 4, `floor-blend? recess-shape trench-reading wall-goes-on?`],
  [4, 6, `cut-reading`],
  [6, 6, `t-slot-reading wall-step?`],
];

/** Each with the file that defined it. */
export const RELEASED_SORTS = new Map(
  Object.entries(SORTS_BY_FILE).flatMap(([file, sorts]) => names(sorts).map((name) => [name, file] as const)),
);

export const RELEASED_FUNCTIONS = new Map(
  FUNCTIONS_BY_ARITY.flatMap(([min, max, functions]) => names(functions).map((name) => [name, { min, max }] as const)),
);

export const RELEASED_CONSTANTS = names("+most-draft+");
