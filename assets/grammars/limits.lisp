;;; Every number that is a judgement, with its reason. Lengths are millimetres and angles degrees.
;;; A doubt runs from 0, for a sure reading, to 1; of two readings of the same faces, the one with less wins.
;;;
;;; A shop changes one by defining it again in its own grammar:  (defconstant +spotface-share+ 0.2)

;;; All grammars: what counts as equal

(defconstant +length-slack+ 0.01 "Millimetres by which files miss a length that is meant to be the same.")
(defconstant +level-slack+ 0.001 "Millimetres by which two faces that meet may miss each other along an axis.")
(defconstant +angle-slack+ 0.1 "Degrees by which files miss an angle that is meant to be the same.")
(defconstant +floor-lean+ 89.9 "A face that leans this much is square to the tool, within the slack of an angle.")
(defconstant +whole-turn+ 359 "A face that sweeps more goes all the way round; sampling loses the last degree.")
(defconstant +over-half-turn+ 185
  "A wall that sweeps more is clearly over half a circle, so no cutter came in from the side.")
(defconstant +half-turn-at-most+ 181 "Half a circle, with a degree to spare for sampling.")
(defconstant +quarter-turn-at-most+ 91 "A right angle, with a degree to spare.")
(defconstant +quarter-turn-at-least+ 89 "A right angle, less a degree.")
(defconstant +opposed-cosine+ -0.99
  "Normals whose dot product is lower point opposite ways, even on walls with some draft.")

;;; faces

(defconstant +parallel-cosine+ 0.999999 "Two flat faces are parallel above this cosine, which is 0.08°.")
(defconstant +upward+ '(0.0001 0.01 1)
  "Z, tilted a little so that level axes have an upper end too: first by Y, then by X.")

;;; proofs

(defconstant +least-contact+ 0.5 "At least this share of a reading's area lies on its volume. It loses the other faces.")
(defconstant +least-reach+ 0.15 "A tool gets to this share of a cut from outside; what stands before it may hide the rest.")
(defconstant +most-likely-axes+ 4 "So many of a taught feature's faces are asked for the tool's direction.")

;;; shapes

(defconstant +inside-chamfer-turn+ 80
  "A strip square to the blank is a chamfer only in an inside corner that turns by less.")
(defconstant +broader-strip+ 1.01 "Of two strips side by side, the wall is the one that is this many times as broad.")
(defconstant +even-bevel-share+ 0.2
  "An even strip that is not at 45° is a slope from this share of the part's size up.")
(defconstant +uneven-bevel-share+ 0.06 "An uneven strip is a slope from this share of the part's size up.")
(defconstant +mouth-break-lean+ 20 "A chamfer or fillet that leans more lies at the mouth, not between two walls.")
(defconstant +most-draft+ 10.5 "The degrees that a wall may lean back and still be a wall: moulds use up to 10°.")
(defconstant +blend-foot-lean+ 80 "A floor's blend leans at least this much where it leaves the floor.")
(defconstant +blend-overhang+ -10 "A floor's blend overhangs no more than this where it meets the wall.")
(defconstant +roof-lean+ -20 "A face that overhangs more is a roof over a wall.")
(defconstant +most-walls-to-sort+ 20
  "Among more walls than this, those that jut out are not looked for: it takes too long.")
(defconstant +jut-share+ 0.02 "A wall juts out if the floor runs on behind it by this share of the part's size.")
(defconstant +most-crossing-walls+ 24 "A cavity of more walls is not tried as passages that cross: it takes too long.")
(defconstant +enclosed-freedom+ 0.35 "What is left of a shape's exposure when it opens only into another feature.")
(defconstant +exposure-reach+ 3 "An opening is free if nothing stands before it for this many times its size.")
(defconstant +bore-gap+ 3
  "Two bores on one axis are two holes if their gap is this many times their length or diameter.")
(defconstant +facing-area-slack+ 0.01
  "A bore whose shoulders face both ways alike, within this area, has no mouth of its own.")
(defconstant +stud-sweep+ 300 "A stud goes at least this far round; a rib or a flat may take the rest.")
(defconstant +least-flank-area+ 0.5 "A face that a chamfer or fillet joins has this share of its area or more.")
(defconstant +sliver-area+ 0.5 "A scrap beside a chamfer has less than this share of the square of its breadth.")
(defconstant +small-chamfer-share+ 0.01 "Only a chamfer under this share of the part's size takes in such scraps.")
(defconstant +least-chamfer+ 0.05 "A narrower strip is a flaw of the model, and no chamfer that anyone cuts.")

;;; holes

(defconstant +keyhole-doubt+ 0.4 "A hole whose floor goes on into something else is likely a part of that.")
(defconstant +broken-hole-doubt+ 0.1 "A hole that has lost less than half its wall is still nearly sure.")
(defconstant +half-hole-doubt+ 0.12 "A hole that has lost half its wall or more, where it is shut in.")
(defconstant +exposed-hole-doubt+ 0.22 "Added as such a hole looks out of the part, as a round slot does.")
(defconstant +point-tip-share+ 0.2 "A cone closes a hole if it narrows to this share of its diameter.")
(defconstant +least-point-angle+ 85
  "A blunter cone at a hole's end is a drill's point, even if something has cut its tip away.")
(defconstant +spotface-share+ 0.12 "A counterbore shallower than this share of its diameter only seats a washer.")
(defconstant +steepest-taper+ 50 "A cone of a smaller included angle is a taper; countersinks begin at 60°.")
(defconstant +d-hole-sweep+ 230 "A hole with one flat keeps this much of its round; with less it is a pocket.")
(defconstant +flattest-countersink+ 115
  "A blunter cone between two diameters is what the point of the wider drill left.")
(defconstant +arc-chords+ 4 "The chords that stand for an arc in a hole's profile.")

;;; recesses

(defconstant +corner-sweep+ 175 "A round that sweeps more is the end of a slot, not a corner.")
(defconstant +ridge-cosine+ 0.94 "A two-sided step's ridge points at a side of the blank within 20°.")
(defconstant +quarter-round-sweep+ 135 "A round in a corner that sweeps more is nearer a half than a quarter.")
(defconstant +corner-step-angle+ 45 "A slanted wall that meets a square one more sharply than this cuts off a corner.")
(defconstant +open-exposure+ 0.7 "An outline that is more exposed than this opens straight out of the part.")
(defconstant +lost-wall-doubt+ 0.08 "A closed outline with walls missing, where it is shut in.")
(defconstant +exposed-outline-doubt+ 0.22 "Added as that outline looks out of the part.")
(defconstant +shut-in-doubt+ 0.25 "A slot or step that does not look out of the part at all.")
(defconstant +covered-doubt+ 0.25 "A through slot that is wholly covered above its floor.")
(defconstant +skew-doubt+ 0.15 "A slot or step that is not square to the blank.")
(defconstant +least-area+ 1e-9 "Keeps a division by the area of an empty outline finite.")
(defconstant +missing-floor-doubt+ 0.8 "Doubt for each share of its outline that a floor falls short by.")
(defconstant +least-floor-share+ 0.3 "A floor should fill this share of an open outline.")
(defconstant +overrun-wall-share+ 0.25
  "A floor overruns a wall if it goes on behind it by this share of the wall's length...")
(defconstant +overrun-part-share+ 0.08 "...and by this share of the part's size.")
(defconstant +overrun-doubt+ 0.4 "A named outline whose floor overruns its walls.")
(defconstant +left-corner-doubt+ 0.2 "A named outline that leaves out a face of its own cut.")
(defconstant +named-doubt+ 0.3 "Readings with less doubt claim a name, so a misfit counts against them.")
(defconstant +open-draft-doubt+ 0.15 "Draft on an open outline, which is more often a slope seen from the wrong side.")
(defconstant +blend-doubt+ 0.011 "Just outweighs the next two, so that a reading with no blends wins a tie.")
(defconstant +narrow-side-doubt+ 0.01 "Breaks a tie for the cut into the part's broad side.")
(defconstant +deeper-doubt+ 0.001 "Breaks what tie is left for the shallower cut.")
(defconstant +break-out-doubt+ 0.1 "A pocket whose floor may be a scrap that a passage has left.")
(defconstant +open-pocket-doubt+ 0.3 "An open pocket says little, so any named shape wins over it.")
(defconstant +deep-open-pocket-doubt+ 0.46
  "The same with more wall than floor, which is likely seen from the wrong side.")
(defconstant +passage-doubt+ 0.02 "A passage gives way to a pocket of the same walls.")
(defconstant +crossed-slot-doubt+ 0.05 "A slot that shares its floor with those that cross it.")
(defconstant +furrow-doubt+ 0.03 "A V or a round slot gives way to a shape with a floor.")
(defconstant +covered-slot-doubt+ 0.01 "A slot under an overhang just wins over the passage of the same walls.")
(defconstant +most-step-doubt+ 0.35 "However skew and shut in, a step wins over a deep open pocket.")
(defconstant +across-cosine+ 0.9 "A direction runs across a wall if its cosine with the wall's normal is greater.")
(defconstant +ball-pocket-doubt+ 0.1 "A ball's hollow gives way to a hole that ends in it.")
(defconstant +any-pocket-doubt+ 0.15 "Added for a pocket of no named outline.")
(defconstant +any-passage-doubt+ 0.2 "Added for a passage of no named outline.")
(defconstant +any-slot-doubt+ 0.33 "A slot of no named profile: it loses to an open pocket, but wins over fillets.")
(defconstant +least-fill+ 0.6 "Air fills this share of the space between a convex outline's walls; ribs may take the rest.")
(defconstant +walled-share+ 0.45 "A floor with walls along less of its rim than this is faced, and is no pocket.")
(defconstant +broad-floor+ 0.25 "A floor is broad if it has this share of the blank's section.")
(defconstant +broad-walled-share+ 0.65 "A broad floor is faced up to this share of walls.")
(defconstant +least-wall-cover+ 0.35 "A slot or step has wall along this share of its length.")
(defconstant +scant-wall-doubt+ 0.35 "One with less gives way to facing.")
(defconstant +widest-vee+ 155 "Two faces that open wider are a bend in an outline, not a V that was cut.")
(defconstant +largest-trough+ 0.6 "A hollow whose radius is more than this share of the part's size is part of a profile.")
(defconstant +end-break-share+ 0.02 "A slot is measured through chamfers at its ends up to this share of the part's size.")
(defconstant +any-slot-cover+ 0.6 "A slot of no named profile has each of its walls along this share of its length.")
(defconstant +widest-slot+ 0.8 "A channel that takes more of the blank's width has no part left on its sides.")
(defconstant +ledge-share+ 0.1 "A floor with less than this share of the blank's section is a ledge.")
(defconstant +dwarfed-floor+ 3 "A wall of this many times the floor's area is more likely the floor itself.")
(defconstant +deepest-open-cut+ 12 "An open shape is less deep than this many times its length.")
(defconstant +sideways-doubt+ 0.34 "A recess that is seen from the wrong side gives way to facing and to a chamfer.")
(defconstant +least-corridor-cover+ 0.45 "Slots that cross leave this share of each other's walls. Pads on a plate have less.")
(defconstant +pad-floor+ 0.5 "A slot that takes this share of the blank's section may be only the floor between pads...")
(defconstant +pad-cover+ 0.7 "...if neither side has wall along this share of it.")
(defconstant +between-pads-doubt+ 0.5 "It then gives way to facing.")

;;; grooves

(defconstant +loop-groove-share+ 0.12
  "A trench round an island is a groove if it is narrower than this share of the whole.")
(defconstant +loop-groove-doubt+ 0.05 "It wins over the pocket with an island.")
(defconstant +most-groove-faces+ 10 "A trench has fewer faces; more make a turned profile.")
(defconstant +round-groove-lean+ 10 "A round groove of one face leans at least this far each way.")
(defconstant +shoulder-rise+ 3.5 "A flank is a shoulder if its diameters differ by this many depths of the groove.")
(defconstant +widest-groove+ 0.75 "A trench wider than this share of its diameter is a turned neck.")
(defconstant +turned-groove-doubt+ -0.01 "A groove wins over the hole or the diameter that has the same faces.")
(defconstant +uneven-t-slot-doubt+ 0.5 "A T whose arms differ is more often a slot that runs into a passage.")
(defconstant +flattest-dovetail+ -50 "The most that a dovetail's wall overhangs: cutters are made down to 45°.")
(defconstant +steepest-dovetail+ -5 "The least that it overhangs.")
(defconstant +dovetail-doubt+ 0.01 "A dovetail gives way only to a sure reading.")
(defconstant +keyway-bonus+ 0.02 "A keyway wins over the plain slot or pocket of the same faces.")

;;; raised

(defconstant +foot-cosine+ 0.9 "An edge whose cosine with the axis is greater runs up a wall, and is no foot.")
(defconstant +foot-share+ 0.2 "An end is a footing if it has this share of the inside edges.")
(defconstant +stud-doubt+ 0.05 "A round boss gives way to a ring groove that has its wall.")
(defconstant +shank-doubt+ 0.2 "A stud with two footings may be the ground of a groove.")
(defconstant +foot-blend-lean+ 45 "A blend that leans more lies at a boss's foot.")
(defconstant +boss-doubt+ 0.12 "A ring of walls wins over open pockets and contours.")
(defconstant +web-side-cosine+ 0.1 "A web's side is square to its crest within this cosine, which allows for draft.")
(defconstant +thin-web-share+ 0.08 "A web thinner than this share of the plate is a rib, not what two steps leave.")
(defconstant +web-base-cosine+ 0.1 "A web's base looks the same way as its crest by at least this cosine.")
(defconstant +web-length+ 3 "A web is at least this many times as long as it is thick.")
(defconstant +web-doubt+ 0.1 "A web gives way to the whole pockets on its sides.")
(defconstant +spanning-web-doubt+ -1 "A thin web right across a plate must outbid two steps with their floors.")
(defconstant +deep-contour-doubt+ 0.05 "Breaks a tie for the shallower contour.")
(defconstant +flat-doubt+ 0.55 "A flat is what a face is called when no shape takes it.")
(defconstant +slope-doubt+ 0.58 "The same for a face that is not square to the blank.")
(defconstant +rib-length+ 4 "A boss that is this many times as long as it is wide is a rib.")
(defconstant +contour-share+ 0.5 "An outer contour is longer than this share of the part's size.")
(defconstant +contour-depth+ 0.75 "An outer contour is less deep than this share of its width.")
(defconstant +contour-doubt+ 0.15 "An outer contour gives way to whole slots and steps.")
(defconstant +speck-share+ 0.1 "A wall that is lower and shorter than this share of the part's thickness is no contour.")
(defconstant +contour-reach+ 0.7 "A cutter gets to this share of an outer contour.")
(defconstant +wall-doubt+ 0.62 "A stretch of outside wall is the last reading of all.")
(defconstant +flat-reach+ 0.5 "A cutter gets to this share of a flat.")
(defconstant +body-section+ 0.6 "A ring of walls is the part's body if it has this share of the blank's section...")
(defconstant +body-height+ 0.6 "...and this share of its height.")
(defconstant +standing-share+ 0.7 "A wall stands on a floor if it has an inside edge along this share of its foot.")
(defconstant +wall-depth+ 4 "A stretch of wall is less deep than this many times the width of its band.")
(defconstant +facing-doubt+ 0.27 "Facing gives way to a named slot or step, and wins over an open pocket.")
(defconstant +island-facing-doubt+ 0.42 "Facing with no walls of its own gives way to fillets, and wins over a flat.")
(defconstant +narrow-facing-doubt+ 0.24 "Added as walls outweigh the floor: it is then likely seen from the wrong side.")
(defconstant +plate-share+ 0.25 "A blank is a plate if it is thinner than this share of its other sides.")
(defconstant +least-drafted-walls+ 4 "A stretch of wall with draft has at least so many faces.")
(defconstant +boss-layers+ 2 "The air over a boss's draft is given in so many layers; the facing round it has the rest.")
(defconstant +contour-layers+ 6 "More layers follow a drafted contour more closely, and take longer.")
(defconstant +flat-round-island-doubt+ 0.7 "A flat that something stands on gives way to facing.")

;;; edges

(defconstant +chamfer-doubt+ 0.32 "A chamfer gives way to a named shape that has it as a wall.")
(defconstant +fillet-doubt+ 0.4 "A fillet gives way to any shape that has it as a corner or a blend.")
(defconstant +blank-chamfer-doubt+ 0.38 "A chamfer that has lost a flank is less sure than a whole one.")
(defconstant +twisted-chamfer-doubt+ 0.45 "A freeform strip is less sure still.")
(defconstant +least-strip-angle+ 10 "A twisted strip meets its flanks at more than this angle...")
(defconstant +most-strip-angle+ 80 "...and at less than this one.")
(defconstant +strip-slenderness+ 30
  "A strip's edges, squared, are this many times its area: it is 7 times as long as broad.")
(defconstant +one-sided-blend-sweep+ 100 "A round that runs smoothly into one face only is a fillet up to this sweep.")
(defconstant +blend-radius-share+ 0.02 "Blends whose radii differ by less than this share are one fillet.")
(defconstant +largest-fillet+ 0.3 "A round whose radius is more than this share of the part's size is part of a profile.")
(defconstant +slender-round+ 3 "A round is slender if it is this many times as long as its radius.")
(defconstant +short-blend-sweep+ 140 "A short round that sweeps more is an outline, not a rounded corner.")

;;; patterns

(defconstant +size-offset+ 0.00123 "Keeps round sizes away from the place where rounding to hundredths turns.")
(defconstant +lattice-doubt+ 0.1 "A row or a grid stands between the two kinds of circle.")
(defconstant +off-axis-circle-doubt+ 0.2 "A circle that is not round the bar's axis gives way to a grid.")
(defconstant +reversed-cosine+ -0.001 "A circle's axis is turned round if it points against its members' by more.")
(defconstant +seat-sweep+ 100 "A hollow round that sweeps this far is what its cut was centred on, and no mere corner.")

;;; keyways

(defconstant +widest-keyway+ 0.55 "A notch wider than this share of its bore's diameter is no keyway.")
(defconstant +hosted-cut-doubt+ -0.025 "These win over the passage, the flat or the plain slot of the same faces.")
(defconstant +narrow-cross-slot+ 2 "A cut across a bar is a slot if it is no wider than this many depths...")
(defconstant +widest-cross-slot+ 0.6 "...or if it has no twin and is narrower than this share of its length.")
(defconstant +steepest-keyed-taper+ 10
  "The floor of a keyway in a taper may follow that, by up to this angle to the axis.")
(defconstant +seat-doubt+ 0.15 "A seat gives way to a hole that has most of its wall, and wins over an open pocket.")

;;; threads

(defconstant +deepest-thread+ 1.2 "A thread is less deep than this many pitches; a worm's is 0.7.")
(defconstant +crest-slack+ 0.05
  "A cylinder is a thread's crest if it misses the flanks' edge by less than this many pitches.")
(defconstant +threaded-doubt+ -0.04 "A thread wins over the plain holes and diameters at its crests and roots.")

;;; hexagons

(defconstant +least-hexagon-side+ 0.4 "Turned or rounded corners leave at least this share of each side.")
(defconstant +most-hexagon-walls+ 40 "A band of more walls is not searched for a hexagon: it takes too long.")
(defconstant +hexagon-doubt+ -0.02 "A hexagon wins over the boss, the contour and the flats of the same faces.")
(defconstant +crown-share+ 0.35 "A cone over corners is a chamfer if it takes less than this share of its radius.")
(defconstant +crown-chamfer-doubt+ 0.1 "It wins over the taper, and over the chamfers of its single pieces.")

;;; teeth

(defconstant +land-slack+ 0.02
  "A cylinder is a tip or a root if it misses that diameter by less than this share of the depth.")
(defconstant +least-gap-share+ 0.4 "Notches that take less of the circumference are a pattern in a rim.")
(defconstant +least-tooth-share+ 0.25 "Fins that take less of the circumference are ribs.")
(defconstant +deepest-teeth+ 0.5
  "Teeth are less deep than this share of their radius; those of a pinion of 8 are 0.45.")
(defconstant +many-teeth+ 16 "So many notches are teeth or a knurl, whatever their shape and spacing.")
(defconstant +least-round-teeth+ 9 "Fewer round notches are seats: no sprocket has fewer teeth.")
(defconstant +teeth-doubt+ -0.04 "Teeth win over a slot or a keyway for each gap.")
(defconstant +tooth-slices+ 24
  "The volume of slanting gaps is a stack of so many prisms; a feature may have 32 solids.")

;;; voids

(defconstant +void-doubt+ -0.1 "Whatever shape a sealed hollow has, no cut made it.")

;;; turning

(defconstant +longturn-doubt+ 0.2 "A diameter gives way to a groove or a hole that has its face.")
(defconstant +taper-doubt+ 0.2 "A taper does too.")
(defconstant +small-taper-doubt+ 0.45 "A cone that only breaks an edge gives way to the chamfer.")
(defconstant +formturn-doubt+ 0.45 "A turned curve gives way to a fillet.")
(defconstant +bored-hole-doubt+ -0.02 "A bored hole wins over the drilled one of the same faces.")
(defconstant +centre-hole-doubt+ -0.03 "A centre hole wins over both.")
(defconstant +least-chamfer-angle+ 12 "A cone that meets its flank at a smaller angle is a taper.")
(defconstant +turned-chamfer-share+ 0.4 "A cone wider than this share of its radius is a taper.")
(defconstant +planeface-doubt+ 0.25 "A face across the axis gives way to a groove or a hole that has it.")
(defconstant +least-bored-diameter+ 8 "No boring bar goes into a smaller hole.")
(defconstant +bored-share+ 0.5 "A hole whose diameter is under this share of the bar's radius is only drilled.")
(defconstant +centre-hole-depth+ 2 "A centre hole is less deep than this many times its seat's diameter.")
(defconstant +shaft-flat-doubt+ -0.01 "A flat on a shaft wins over the step or the slot of the same faces.")
(defconstant +least-crank-pin+ 0.2
  "A pin clear of the axis is a journal if its radius is this share of the bar's; else a boss.")
(defconstant +eccentric-doubt+ 0 "No other rule knows a cylinder beside the axis better.")

;;; lettering

(defconstant +deepest-lettering+ 3 "Text is no deeper or higher than this.")
(defconstant +letter-depth+ 0.4 "A letter is less deep than this share of its size.")
(defconstant +widest-stroke+ 8 "A wider stroke is worth an end mill, and so is a pocket.")
(defconstant +stroke-share+ 0.4 "A letter's stroke, with any counter filled in, is under this share of its size.")
(defconstant +largest-letter+ 0.35 "A letter is smaller than this share of the part's size.")
(defconstant +plain-mark-faces+ 9 "A mark of more faces is no rectangle with rounded corners.")
(defconstant +letter-spacing+ 2 "Letters of one text stand within this many times their size of each other.")
(defconstant +most-letters+ 500 "Among more marks than this on one face, text is not looked for: it takes too long.")
(defconstant +lettering-doubt+ -0.05 "Lettering wins over a pocket or a boss for each letter.")

;;; sheet

(defconstant +sheet-doubt+ -0.1 "A flange, a bend or a form wins over any hole, boss or pocket that has its faces.")
(defconstant +relief-doubt+ -0.05 "A relief wins over the hole, the cut-out or the notch of the same faces.")
(defconstant +tab-doubt+ -0.05 "A tab wins over a corner notch on either side of it.")
(defconstant +notch-doubt+ 0.02 "A notch wins over a hole that has lost part of its wall.")
(defconstant +cut-out-doubt+ 0.03 "A cut-out gives way to a whole hole, and wins over one that runs into it.")
(defconstant +corner-notch-doubt+ 0.1 "A corner notch wins only over the outline.")
(defconstant +outline-doubt+ 0.2 "The outline gives way to its bays and tabs, and wins over chamfers at its corners.")
(defconstant +sheet-angle-slack+ 0.5 "Angles in the flat that differ by less are the same.")
(defconstant +in-line-share+ 0.1 "Two edges are in line if they miss each other by less than this share of the thickness.")
(defconstant +roundness+ 1.0005 "A contour is a circle if its perimeter squared is at most this many times a circle's.")
(defconstant +hem-angle+ 170 "A bend that turns further lays the sheet back on itself.")
(defconstant +hem-radius+ 2 "An open hem's inside radius is at most this many thicknesses. A wider one is a U.")
(defconstant +curl-angle+ 235 "A teardrop hem turns less, and a curl more.")
(defconstant +rolled-radius+ 10 "From this many thicknesses of radius, a bend is rolled or bumped, and not made in one stroke.")
(defconstant +jog-web+ 4 "With at most this many thicknesses of flat between them, two bends need an offset tool.")
(defconstant +jog-angle+ 91 "An offset tool bends no further than square.")
(defconstant +relief-width+ 4 "A relief is at most this many thicknesses wide, or wider than its bends' zone at a corner.")
(defconstant +narrow-relief+ 4 "In thin sheet a relief may still be this wide, as a punch for it is.")
(defconstant +relief-reach+ 2 "A corner relief reaches in by at most this many times its greatest width.")
(defconstant +notch-turn+ 135 "A bay that turns further has sides that face each other.")
(defconstant +least-notch-turn+ 40 "A bay that turns less is only a kink in the outline.")
(defconstant +narrow-tab+ 10 "A tab is at most this many thicknesses wide, or no wider than the edge beside it.")
(defconstant +most-tab-sides+ 4 "Between a tab's two feet lie its end and at most two broken corners.")
(defconstant +bead-length+ 3 "A bead is more than this many times as long as it is wide.")
(defconstant +keyhole-sweep+ 200 "A keyhole's head goes further round than this.")
