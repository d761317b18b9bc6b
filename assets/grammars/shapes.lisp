;;; The tests that shapes.gg puts to faces and edges.

;;; Chamfers and fillets. The other shapes are seen through them.

;; A chamfer or a fillet is small beside the faces that it joins. The blank's own faces may have been cut back.
(defun small-beside? (strip faces)
  (some (lambda (face) (or (on-blank? face) (> (face-area face) (* +least-flank-area+ (face-area strip))))) faces))

;; A strip that makes the same angle with both its flanks. So do a regular hexagon's walls, and a flat on a round.
(defun-cached even-strip? (face)
  (let ((flanks (flanks face)))
    (and flanks
         (same-angle? (* 2 (field flanks 'angle)) (field flanks 'turn))
         (not (same-angle? (field flanks 'angle) 60))
         (not (apply #'same-surface? (field flanks 'faces))))))

;; A wall between two chamfers is an even strip too. It is the one that is square to the blank, or else the broader.
(defun-cached chamfer? (face)
  (and (even-strip? face)
       (let ((own (flanks face)))
         (and (or (not (square-face? face))
                  (and (field own 'inside) (< (field own 'turn) +inside-chamfer-turn+)
                       (notany #'square-face? (field own 'faces))))
              (notany (lambda (flank)
                        (and (even-strip? flank)
                             (flat-face? flank)
                             (not (square-face? flank))
                             (member face (field (flanks flank) 'faces))
                             (< (field (flanks flank) 'breadth) (* +broader-strip+ (field own 'breadth)))))
                      (field own 'faces))))))

(defun-cached inside-chamfer? (face)
  (and (chamfer? face) (field (flanks face) 'inside)))

;; A large strip is a slope, unless it lies at 45°. One that is not even must cross a square corner.
(defun bevel? (face)
  (let ((flanks (flanks face)))
    (cond ((or (null flanks) (< (field flanks 'width) +least-chamfer+) (sliver-in-chamfer? face)) nil)
          ((and (square-face? face) (every #'even-strip? (field flanks 'faces))) nil)
          ((field flanks 'inside) (chamfer? face))
          ((not (small-beside? face (field flanks 'faces))) nil)
          ((even-strip? face)
           (or (same-angle? (field flanks 'angle) 45) (< (field flanks 'width) (* +even-bevel-share+ (part-size)))))
          (t (and (<= +quarter-turn-at-least+ (field flanks 'turn) +quarter-turn-at-most+)
                  (< (field flanks 'width) (* +uneven-bevel-share+ (part-size))))))))

;; So small a chamfer is never the floor or the only wall of anything.
(defun small-chamfer-face? (face)
  (and (chamfer? face) (< (field (flanks face) 'width) (* +small-chamfer-share+ (part-size)))))

;; The chamfer beside which a face is only a scrap, such as is left where the chamfer runs out or turns a corner.
(defun-cached sliver-in-chamfer? (face)
  (and (not (on-blank? face))
       (find-if (lambda (next)
                  (and (small-chamfer-face? next)
                       (or (< (face-area face) (* +sliver-area+ (expt (field (flanks next) 'breadth) 2)))
                           (and (flanks face)
                                (< (field (flanks face) 'width) (* +sliver-area+ (field (flanks next) 'width)))
                                (member next (field (flanks face) 'faces))))))
                (beside face))))

(defun corner-facet? (face)
  (and (not (square-face? face))
       (not (chamfer? face))
       (= 3 (length (beside face)))
       (every #'chamfer? (beside face))))

;; A face that rounds off an outside edge.
(defun-cached rounding? (face)
  (and (> (face-radius face) 0) (not (hollow? face)) (rim face 'tangent)))

(defun-cached edge-break? (face)
  (or (rounding? face) (chamfer? face)))

;; A chamfer among the faces, or a fillet that rounds them off toward some other face, is a feature of its own.
(defun without-edge-breaks (faces)
  (or (remove-if (lambda (face)
                   (or (chamfer? face)
                       (and (rounding? face)
                            (set-difference (beside face 'tangent) faces)
                            (null (rest (intersection (beside face 'tangent) faces))))))
                 faces)
      (remove-if (lambda (face) (or (inside-chamfer? face) (small-chamfer-face? face))) faces)))

;; The level of a feature's mouth, with the chamfers and fillets that rise above its walls.
(defun mouth-level (walls axis)
  (top-level (append walls
                     (those (lambda (face)
                              (and (edge-break? face) (not (inside-chamfer? face))
                                   (> (second (lean face axis)) +mouth-break-lean+)))
                            (beside walls)))
             axis))

;;; Recesses

(defun upright? (face axis)
  (let ((lean (lean face axis)))
    (and (> (first lean) (- +angle-slack+)) (< (second lean) +most-draft+))))

(defun draft-angle (walls axis)
  (let ((draft (most (mapcar (lambda (wall) (second (lean wall axis))) walls))))
    (and (> draft +angle-slack+) draft)))

(defun-cached walled? (floor) (rim floor 'inside))

;; A wall that goes all the way round is left to BORE and STUD.
(defun-cached whole-round? (face)
  (and (round-wall? face) (> (own-sweep face) +whole-turn+)))

(defun in-a-bore? (floor)
  (let ((walls (beside floor)))
    (and (null (rest walls)) (whole-round? (first walls)))))

;; A blend rises from the floor and curves toward the air, by a quarter turn or so. A chamfer may stand in for it.
(defun floor-blend? (face edge floor axis)
  (cond ((field edge 'inner) nil)
        ((inside-chamfer? face) (member floor (field (flanks face) 'faces)))
        (t (and (tangent-edge? edge)
                (hollow? face)
                (not (cone? face))
                (rest (rim face 'tangent))
                (let ((lean (lean face axis)))
                  (and (> (second lean) +blend-foot-lean+) (> (first lean) +blend-overhang+)))))))

;; A step from the floor or a blend up to a wall, or from one wall on to the next.
(defun wall-step? (face from edge floor axis walls)
  (and (not (outside-edge? edge))
       (not (field edge 'inner))
       (or (upright? face axis) (inside-chamfer? face))
       (not (turned-face? face))
       (cond ((member from walls) (wall-goes-on? face edge floor walls))
             ((flat-face? from) (inside-edge? edge))
             (t (not (split? edge))))))

;; A wall that does not touch the floor must at least stand above it, and in front of the others.
(defun wall-goes-on? (face edge floor walls)
  (and (not (eq (field edge 'convexity) 'smooth-convex))
       (or (> (first (heights-above face floor)) (- +length-slack+))
           ;; Round a deeper part of the same pocket they run smoothly on.
           (and (tangent-edge? edge) (> (second (heights-above face floor)) +length-slack+)))
       (or (some (lambda (wall) (same-surface? face wall)) walls)
           (every (lambda (wall) (or (not (flat-face? wall)) (> (second (heights-above face wall)) +length-slack+)))
                  walls))))

;; Two recesses side by side may share the plane of a wall, though material parts their floors.
(defun on-other-floor? (wall floors)
  (let ((level (those (lambda (face) (same-surface? face (first floors))) (beside wall 'inside))))
    (and level (not (intersection level floors)))))

;; When most walls end under a roof, the floor is really a wall of something else.
(defun roofed? (walls axis)
  (let ((roofs (those (lambda (face) (and (< (first (lean face axis)) +roof-lean+) (not (chamfer? face))))
                      (beside walls 'inside))))
    (and roofs
         (> (* 2 (count-if (lambda (wall) (intersection roofs (beside wall 'inside))) walls)) (length walls)))))

;; The walls as they are and, if some jut out over the floor as a rib's do, the others alone.
(defun wall-choices (floor walls)
  (let* ((flats (and (<= 3 (length walls) +most-walls-to-sort+) (those #'flat-face? walls)))
         (bounding (those (lambda (wall) (>= (first (heights-above floor wall)) (- (* +jut-share+ (part-size)))))
                          flats))
         (corners (those (lambda (wall) (and (hollow? wall) (member wall walls))) (beside bounding))))
    (if (and bounding (>= (- (length flats) (length bounding)) 2))
        (list walls (append bounding corners))
        (list walls))))

(defun meets-mouth? (wall axis)
  (some (lambda (face) (and (flat-face? face) (> (first (lean face axis)) +floor-lean+))) (beside wall 'outside)))

;; A cut from an edge that slopes leaves a wall where it should be open: one that thins to nothing at the mouth.
(defun lip? (wall walls axis)
  (and (flat-face? wall)
       (some (lambda (border) (> (field border 'angle) +quarter-turn-at-most+)) (rim wall 'outside))
       (equal (list wall) (remove-if (lambda (other) (meets-mouth? other axis)) walls))
       (same-length? (top-level wall axis) (top-level walls axis))))

(defun recess-shape (floors blends walls axis)
  (let* ((sides (without-edge-breaks walls))
         (breaks (append (set-difference walls sides) (those #'chamfer? blends)))
         (lips (and (<= 2 (length sides) 4) (those (lambda (wall) (lip? wall sides axis)) sides))))
    (record :faces (append floors (set-difference blends breaks) sides)
            :sides sides
            :lips lips
            :outline (and sides (outline (set-difference sides lips) axis breaks)))))

;;; Channels

(defun runs-along? (face axis)
  (let ((lean (lean face axis)))
    (and (> (first lean) (- +angle-slack+)) (< (second lean) +angle-slack+))))

(defun across-axis? (face axis)
  (and (flat-face? face) (parallel? (face-normal face) axis)))

;; The direction that all the faces run in. Failing that, those of the blank: two passages may have merged in a cross.
(defun ways-through (faces)
  (let* ((walls (without-edge-breaks faces))
         (axis (and walls (sweep-direction walls))))
    (cond ((and axis (or (rest walls) (hollow? (first walls)))) (list axis))
          ((<= 4 (length walls) +most-crossing-walls+) (blank-axes)))))

;; Whether a flat face lies back to back in one plane with a face that the walls end at.
(defun flush? (face walls)
  (some (lambda (other) (and (flat-face? other) (opposed? other face) (same-length? 0 (gap-between other face))))
        (beside walls 'outside)))

;; A cut that breaks out through a face leaves a scrap of floor where something stands on that face.
(defun scrap-of-floor? (floors walls axis)
  (every (lambda (face) (and (across-axis? face axis) (flush? face walls))) floors))

;; The walls of a passage that crosses this one face both ways along it, where a floor faces only one.
(defun crossing-walls? (faces axis)
  (and (every (lambda (face) (across-axis? face axis)) faces)
       (some (lambda (face) (opposed? face (first faces))) faces)))

(defun channel-shape (faces axis)
  (let* ((plain (without-edge-breaks faces))
         (sides (those (lambda (face) (runs-along? face axis)) plain))
         (others (set-difference plain sides))
         (scraps (and others (>= (length sides) 3) (scrap-of-floor? others sides axis))))
    (and sides
         (or (null others)
             scraps
             (and (>= (length sides) 3) (crossing-walls? others axis) (> (reach sides axis) 0)))
         (record :faces (if scraps plain sides)
                 :sides sides
                 :outline (outline sides axis (set-difference faces plain))))))

;;; Outlines

(defun flats (outline) (field outline 'flats))
(defun rounds (outline) (field outline 'rounds))
(defun angles (outline) (field outline 'angles))
(defun two-facing-walls? (outline) (equal (mapcar #'round (angles outline)) '(0)))

;; Faces that lie within another can open only into some other feature, not out of the part.
(defun freedom (faces)
  (if (some #'identity (field (rim faces) 'within)) +enclosed-freedom+ 1))

;; How freely an open outline looks out of the part, from 0 to 1. Where it does not, it may be a closed one that has
;; lost a wall.
(defun-cached exposure (shape)
  (let* ((sides (field shape 'sides))
         (outline (field shape 'outline))
         (facing (field outline 'facing))
         (limit (* +exposure-reach+ (max (or (most (field (flats outline) 'length)) 0)
                          (* 2 (or (most (field (rounds outline) 'radius)) 0))))))
    (* (freedom sides)
       (cond ((field shape 'lips) 1)
             ((two-facing-walls? outline) (max (reach sides facing limit) (reach sides (negate facing) limit)))
             (t (reach sides (negate facing) limit))))))

;;; Bores. A section is one of their surfaces, with its start and end along the axis and its diameters.

(defun straight? (section) (eq (field section 'kind) 'cylinder))
(defun conical? (section) (eq (field section 'kind) 'cone))
(defun wall-sections (sections) (those (lambda (section) (or (straight? section) (conical? section))) sections))
(defun section-length (section) (- (field section 'end) (field section 'start)))

(defun common-line (faces) (some #'face-line faces))

(defun-cached bore-wall? (face)
  (and (round-wall? face) (hollow? face) (notany #'flat-face? (beside face 'tangent))))

;; A flat ring or disc that a bore closes in from outside.
(defun bore-shoulder? (face line)
  (some (lambda (wall)
          (and (hollow? wall)
               (revolves-about? wall line)
               (< (outer-radius face line) (+ (outer-radius wall line) +length-slack+))))
        (beside face 'inside)))

;; The line of a face, or for a flat one that of the round wall next to it.
(defun-cached line-at (face)
  (or (face-line face)
      (find-if (lambda (line) (and line (revolves-about? face line)))
               (mapcar #'face-line (append (beside face 'inside) (beside face))))))

;; Two bores in walls far apart are two holes, though they share an axis and a size.
(defun far-apart? (a b axis)
  (let ((one (extent a axis))
        (other (extent b axis)))
    (> (max (- (first one) (second other)) (- (first other) (second one)))
       (* +bore-gap+ (max (spread one) (spread other) (* 2 (face-radius a)))))))

;; A hole in the middle of a D-shaped pocket is a hole by itself, as the pocket is no counterbore.
(defun floor-of-a-pocket? (floor line)
  (and (notevery (lambda (wall) (revolves-about? wall line)) (beside floor 'inside))
       (some (lambda (border) (and (field border 'inner) (revolves-about? (field border 'face) line))) (borders floor))))

;; sheet.lisp answers this for holes through different flanges.
(defun cut-apart? (a b) nil)

;; A floor has no axis of its own, and may be bounded by rounds on several, so the bore's own line is best given.
(defun bore-goes-on? (face from &optional own-line)
  (let ((line (or own-line (line-at from))))
    (and line
         (revolves-about? face line)
         (cond ((flat-face? face) (and (bore-shoulder? face line) (not (floor-of-a-pocket? face line))))
               ((hollow? face) (not (and (cylinder? face) (cylinder? from)
                                         (or (far-apart? face from (field line 'axis)) (cut-apart? face from)))))
               ;; A rounded edge inside belongs to the bore; a rounded mouth is a fillet of its own.
               ((torus? face)
                (every (lambda (next) (bore-shoulder? next line)) (those #'flat-face? (beside face))))))))

;; The area that a section turns toward the start of its line, less what it turns away.
(defun facing-area (section)
  (* (field section 'slope)
     (- (expt (field section 'largest) 2) (expt (field section 'smallest) 2))))

;; The narrowest cylinder, if the bore widens from it toward both its ends.
(defun waist (sections)
  (let ((narrowest (item-with-least (lambda (section) (field section 'largest)) (those #'straight? sections))))
    (and narrowest
         (every (lambda (end)
                  (and (not (eq end narrowest))
                       (not (eq (field end 'kind) 'plane))
                       (> (field end 'smallest) (- (field narrowest 'largest) +length-slack+))))
                (list (first sections) (last-of sections)))
         narrowest)))

;; A bore's line points the way that its shoulders and floor look away from. With a mouth at each end, it starts at
;; one that a tool can get to.
(defun bore-line (faces)
  (let* ((line (common-line faces))
         (sections (and (notevery #'cylinder? faces) (sections faces line)))
         (facing (total (mapcar #'facing-area sections)))
         (axis (v* (field line 'axis) (if (< facing 0) -1 1))))
    (record :origin (field line 'origin)
            :axis (cond ((< (abs facing) +facing-area-slack+) (way-in faces axis))
                        ((waist sections) (way-in (field (waist sections) 'faces) axis axis))
                        (t axis)))))

;;; Studs

(defun stud-wall? (face)
  (and (round-wall? face) (not (hollow? face)) (not (turned-face? face)) (> (own-sweep face) +stud-sweep+)))

;; A flat ring or disc that ends where the stud does.
(defun stud-shoulder? (face line)
  (and (not (on-blank? face))
       (not (walled? face))
       (every (lambda (next) (and (not (flat-face? next)) (revolves-about? next line))) (beside face))))

(defun stud-goes-on? (face from)
  (let ((line (line-at from)))
    (and line
         (revolves-about? face line)
         (cond ((flat-face? face) (stud-shoulder? face line))
               ((torus? face) (notany (lambda (next) (and (hollow? next) (not (torus? next)))) (beside face)))
               (t (not (hollow? face)))))))

;;; Threads

(defun screw-pitch (screw) (/ (abs (field screw 'lead)) (field screw 'starts)))

;; The flight of an auger and the wire of a spring wind too, but are far deeper or have no core.
(defun thread-like? (screw)
  (< (- (field screw 'largest) (field screw 'smallest)) (* +deepest-thread+ 2 (screw-pitch screw))))

;;; Proofs that several of the shapes share

;; A cut in a round face starts at that face's crest, which may lie above all that is left of its walls.
(defun sunk-proof (faces axis crest)
  (proven-cut (milled-volume faces axis (record :top (min crest (top-level faces axis)))) faces))

;; All the blank beside walls that go right round the part.
(defun all-round-proof (walls axis)
  (let ((volume (milled-volume walls axis (record :spread 'blank))))
    (and volume (field volume 'faces) (record :removes volume))))

;; A cutter that undercuts comes in along its path, from either end.
(defun undercut-proof (faces along)
  (some (lambda (way)
          (let ((volume (milled-volume faces way)))
            (and (borne-out? volume (those (lambda (face) (runs-along? face along)) faces)) (record :removes volume))))
        (list (way-in faces along) (negate (way-in faces along)))))
