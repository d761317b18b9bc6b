;;; The tests and dimensions for raised features. Their axis points from the top toward the foot.

;; The directions along `axis` in which the faces run into other material: none, one or both.
(defun footings (faces axis)
  (let* ((half (middle (extent faces axis)))
         (feet (those (lambda (border)
                        (and (or (inside-edge? border) (eq (field border 'convexity) 'smooth))
                             (< (abs (dot (field border 'tangent) axis)) +foot-cosine+)
                             (not (member (field border 'face) faces))))
                      (rim faces)))
         (all (total (field feet 'length)))
         (ahead (total (field (those (lambda (foot) (>= (dot (field foot 'point) axis) half)) feet) 'length))))
    (append (and (> ahead (* +foot-share+ all)) (list axis))
            (and (> (- all ahead) (* +foot-share+ all)) (list (negate axis))))))

;; What stands is no cut. It removes only the air over its own top and its draft, if it has any.
(defun raised-proof (faces axis)
  (and (open-to-tool? faces axis)
       (record :removes (and (notevery (lambda (face) (runs-along? face axis)) faces)
                             (milled-volume faces axis (record :layers +boss-layers+))))))

;;; Studs

(defun stud-diameter (stud)
  (let ((sections (field stud 'sections)))
    (most (field (or (those #'straight? sections) (those #'conical? sections)) 'largest))))

;; A stud's faces from the top down, parted above each flat ring that a narrower tier stands on.
(defun tiers (stud)
  (let* ((axis (first (footings (field stud 'parts) (field stud 'axis))))
         (found (list nil)))
    (dolist (section (sections (field stud 'parts) (record :origin (field stud 'line 'origin) :axis axis)))
      (when (and (eq (field section 'kind) 'plane) (= (field section 'slope) 1) (some #'round-wall? (first found)))
        (push nil found))
      (setq found (cons (append (first found) (field section 'faces)) (rest found))))
    (those (lambda (faces) (some #'round-wall? faces)) found)))

;; A boss ends at the floor that it stands on, though its wall may go on down the part's side.
(defun foot-level (faces axis)
  (let ((floors (those (lambda (face) (and (flat-face? face) (> (first (lean face axis)) +floor-lean+)))
                       (beside faces 'sharp-inside))))
    (if floors (bottom-level floors axis) (bottom-level faces axis))))

(defun tier-reading (stud faces)
  (let ((axis (first (footings (field stud 'parts) (field stud 'axis)))))
    (record :position (at-level (field stud 'line 'origin) axis (top-level faces axis))
            :axis axis
            :diameter (stud-diameter (record :sections (sections faces (field stud 'line))))
            :height (- (foot-level faces axis) (top-level faces axis))
            :owns (remove-if (lambda (face) (or (chamfer? face) (and (torus? face) (rounding? face)))) faces)
            :proof (lambda (own) (raised-proof own axis))
            :doubt +stud-doubt+)))

(defun stud-reading (stud) (tier-reading stud (field stud 'parts)))

;; A shank is milled from two opposite sides, each of which takes the air over its half of it and beside it.
(defun shank-proof (faces axis)
  (let* ((sides (sort (those (lambda (side) (perpendicular? side axis)) (blank-axes)) #'< :key #'part-extent))
         (line (common-line faces))
         (halves (and sides
                      (mapcar (lambda (way)
                                (milled-volume faces way
                                               (record :spread (envelope-across faces way axis)
                                                       :top (first (blank-extent way))
                                                       :bottom (dot (field line 'origin) way))))
                              (list (first sides) (negate (first sides)))))))
    (and halves
         (every #'identity halves)
         (record :removes (apply #'joined-volumes halves)
                 :owns (append (remove-if #'flat-face? faces) (field halves 'faces))))))

;; The box that is as long as the faces, and as wide as the blank.
(defun envelope-across (faces way along)
  (let ((box (envelope faces way along)))
    (record :position (field box 'position) :length-direction along :length (field box 'length)
            :width (* 2 (part-size)) :depth (field box 'depth))))

(defun shank-reading (stud)
  (let ((parts (field stud 'parts))
        (axis (downward (field stud 'axis))))
    (record :position (at-level (field stud 'line 'origin) axis (top-level parts axis))
            :axis axis
            :diameter (stud-diameter stud)
            :length (spread (extent parts axis))
            :proof (lambda (faces) (shank-proof faces axis))
            :yields parts
            :doubt +shank-doubt+)))

;;; Rings of walls

;; All the faces of a band, also those on the blank.
(defun staves (band) (field band 'band 'faces))

(defun-cached blank-sides-in (band)
  (length (remove-duplicates (those #'on-blank? (staves band)) :test #'same-surface?)))

(defun outer-ring? (band)
  (and (field band 'band 'outward) (field band 'outline 'ring)))

;; The walls that rise from within a floor, and so stand round an island. Its other walls are those of cuts into it.
(defun-cached island-walls (band)
  (let ((walls (those (lambda (wall)
                        (some (lambda (foot)
                                (and (field foot 'within)
                                     (parallel? (face-normal (field foot 'face)) (field band 'axis))))
                              (rim wall 'inside)))
                      (field band 'faces))))
    (and (>= (length walls) 3)
         (those (lambda (wall) (some (lambda (other) (or (eq wall other) (same-surface? wall other))) walls))
                (field band 'faces)))))

(defun ring-walls (band) (or (island-walls band) (field band 'faces)))

;; Seen from its end, the arm of a plate is a ring of walls too: the blank's own side, a faced one and two edges.
(defun arm-of-plate? (band)
  (and (plusp (blank-sides-in band))
       (some (lambda (wall)
               (and (square-face? wall) (> (face-area wall) (* +broad-floor+ (blank-section (face-normal wall))))))
             (field band 'faces))))

(defun-cached standing-ring? (band)
  (let ((walls (ring-walls band))
        (axis (field band 'axis)))
    (and (outer-ring? band)
         (rest walls)
         (notany #'turned-face? walls)
         (or (island-walls band) (and (< (blank-sides-in band) 2) (not (arm-of-plate? band))))
         (= 1 (length (footings walls axis)))
         (or (island-walls band)
             (>= (* 3 (count-if (lambda (wall) (footings (list wall) axis)) walls)) (* 2 (length (staves band))))))))

(defun-cached band-box (band)
  (tight-envelope (staves band) (field band 'outline) (field band 'axis)))

;; A ring that takes up most of the blank is the part itself, and what it stands on is only a flange.
(defun part-body? (band)
  (let ((box (band-box band))
        (axis (field band 'axis)))
    (and (> (* (field box 'length) (field box 'width)) (* +body-section+ (blank-section axis)))
         (> (field box 'depth) (* +body-height+ (part-extent axis))))))

(defun-cached raised-reading (band)
  (let* ((walls (ring-walls band))
         (axis (first (footings walls (field band 'axis))))
         (blends (those (lambda (face)
                          (and (hollow? face) (> (face-radius face) 0) (> (second (lean face axis)) +foot-blend-lean+)))
                        (beside walls)))
         (box (band-box band))
         (top (mouth-level walls axis)))
    (record :position (at-level (field box 'position) axis top)
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :height (- (bottom-level (append walls blends) axis) top)
            :draft-angle (draft-angle walls axis)
            :owns walls
            :yields (first walls)
            :proof (lambda (faces) (raised-proof faces axis))
            :doubt +boss-doubt+)))

;; The flat faces on top of the walls, seen through chamfers and fillets.
(defun tops (walls axis)
  (those (lambda (face)
           (and (flat-face? face)
                (not (on-blank? face))
                (not (walled? face))
                (> (first (lean face axis)) +floor-lean+)
                (< (top-level face axis) (middle (extent walls axis)))))
         (beside (append walls (those #'edge-break? (beside walls))))))

;;; Webs

;; Two faces across the edges of a crest that stand back to back.
(defun web-sides (crest)
  (let ((sides (those (lambda (face)
                        (and (flat-face? face)
                             (walled? face)
                             (not (on-blank? face))
                             (< (abs (dot (face-normal face) (face-normal crest))) +web-side-cosine+)))
                      (beside crest 'outside))))
    (and (< 1 (length sides) 5)
         (some (lambda (a)
                 (let ((b (find-if (lambda (b) (< (dot (face-normal a) (face-normal b)) +opposed-cosine+)) sides)))
                   (and b (list a b))))
               sides))))

;; The flat faces that a wall stands on or runs into, seen through blends.
(defun-cached bases (wall)
  (let ((near (beside wall 'inside)))
    (remove wall (those #'flat-face? (append near (beside (remove-if #'flat-face? near) 'tangent))))))

;; A thin web right across a plate is a rib rather than two steps, so it must outbid their floors too.
(defun spans-plate? (sides box)
  (and (< (field box 'width) (* +thin-web-share+ (part-extent (face-normal (first sides)))))
       (same-length? (field box 'length) (part-extent (field box 'length-direction)))
       (every (lambda (side) (null (rest (bases side)))) sides)))

(defun web-reading (crest sides)
  (let* ((rise (lambda (base) (dot (face-normal base) (face-normal crest))))
         (base (item-with-most rise (intersection (bases (first sides)) (bases (second sides)) :test #'same-surface?)))
         (axis (and base
                    (> (funcall rise base) +web-base-cosine+)
                    (< (abs (dot (face-normal base) (face-normal (first sides)))) +web-side-cosine+)
                    (negate (face-normal base))))
         (box (and axis (envelope sides axis (unit (cross axis (face-normal (first sides)))))))
         (between (intersection (beside (first sides) 'outside) (beside (second sides) 'outside))))
    (and box
         (> (field box 'length) (* +web-length+ (field box 'width)))
         (> (field box 'depth) (field box 'width))
         (record :position (field box 'position)
                 :axis axis
                 :length-direction (field box 'length-direction)
                 :length (field box 'length)
                 :width (field box 'width)
                 :height (second (heights-above (first sides) base))
                 :owns (append sides (remove-if #'on-blank? between))
                 :proof (lambda (faces) (raised-proof faces axis))
                 :doubt (if (spans-plate? sides box) +spanning-web-doubt+ +web-doubt+)))))

;;; Contours

;; All four sides of the blank are there, and hardly any rounding leads from one cut wall on to another.
(defun block-outline? (band)
  (let ((walls (field band 'faces)))
    (and (>= (blank-sides-in band) 4)
         (< (count-if (lambda (wall) (and (rounding? wall) (intersection (beside wall 'tangent) walls))) walls) 3))))

;; A cutter follows a contour from the side on which it is lower than it is wide.
(defun low-band? (band share)
  (< (field (band-box band) 'depth) (* share (field (band-box band) 'width))))

;; Whether a wall has an inside edge at its foot for most of its length.
(defun stands-on-floor? (wall axis)
  (let ((feet (those (lambda (border) (< (abs (dot (field border 'tangent) axis)) +foot-cosine+)) (rim wall 'inside))))
    (> (* (total (field feet 'length)) (spread (extent wall axis))) (* +standing-share+ (face-area wall)))))

;; A wall with a boss on it is faced from the front, and no cutter follows it.
(defun-cached free-walls (band)
  (remove-if (lambda (wall) (or (stands-on-floor? wall (field band 'axis)) (and (square-face? wall) (islands wall))))
             (field band 'faces)))

;; The walls in runs of such as touch.
(defun wall-runs (walls)
  (let ((runs nil))
    (dolist (wall walls runs)
      (unless (some (lambda (run) (member wall run)) runs)
        (push (reachable wall (lambda (border) (member (field border 'face) walls))) runs)))))

;; A band's runs of walls, parted into those that a cutter follows right through and those that end on each floor.
(defun profiles (band)
  (let* ((axis (field band 'axis))
         (standing (those (lambda (wall) (stands-on-floor? wall axis)) (field band 'faces)))
         (foot (lambda (wall) (if (< (dot (first (or (footings (list wall) axis) (list axis))) axis) 0)
                                  (top-level wall axis)
                                  (bottom-level wall axis))))
         (levels (remove-duplicates (mapcar foot standing) :test #'same-length?)))
    (mapcan (lambda (walls)
              (let ((upright (those (lambda (wall) (runs-along? wall axis)) walls)))
                ;; Seen from another side, a few drafted faces stand nearly upright too.
                (if (evenly-drafted? (set-difference walls upright) axis)
                    (list walls)
                    (remove-if #'lone-slope? (wall-runs upright)))))
            (cons (free-walls band)
                  (mapcar (lambda (level) (those (lambda (wall) (same-length? (funcall foot wall) level)) standing))
                          levels)))))

;; Along the direction that a mould opens in, many flat walls lean alike.
(defun evenly-drafted? (walls axis)
  (let ((leans (mapcar (lambda (wall) (first (lean wall axis))) (those #'flat-face? walls))))
    (some (lambda (lean) (>= (count lean leans :test #'same-angle?) +least-drafted-walls+)) leans)))

;; Where blends meet they leave scraps of wall, which nobody would call a contour.
(defun speck? (walls axis)
  (let ((size (* +speck-share+ (least (mapcar #'part-extent (blank-axes))))))
    (and (< (spread (extent walls axis)) size) (< (face-area walls) (* size size)))))

;; One flat face runs along any direction in its plane, and so is no profile unless it is square to the blank.
(defun lone-slope? (walls)
  (and (null (rest walls)) (flat-face? (first walls)) (not (square-face? (first walls)))))

;; The air outside some walls, down through the chamfers and fillets along their edges.
(defun contour-proof (faces axis spread)
  (let* ((top (mouth-level faces axis))
         (bottom (- (mouth-level faces (negate axis))))
         (volume (and (open-to-tool? faces axis)
                      (milled-volume faces axis (record :spread spread :top top :bottom bottom :layers +contour-layers+)))))
    (and (borne-out? volume faces)
         (let ((box (tight-envelope (field volume 'faces) nil axis))
               (whole (eq spread 'blank)))
           (record :removes volume
                   :owns (field volume 'faces)
                   :position (and (not whole) (at-level (field box 'position) axis top))
                   :length-direction (and (not whole) (field box 'length-direction))
                   :length (and (not whole) (field box 'length))
                   :width (and (not whole) (> (field box 'width) +length-slack+) (field box 'width))
                   :depth (- bottom top))))))

(defun contour-reading (band doubt)
  (let ((axis (way-in (field band 'faces) (field band 'axis)))
        (box (band-box band)))
    (record :position (at-level (field box 'position) axis (mouth-level (staves band) axis))
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :depth (field box 'depth)
            :draft-angle (draft-angle (staves band) axis)
            :yields t
            :proof (lambda (faces) (contour-proof faces axis (if (outer-ring? band) 'blank 'front)))
            :doubt (+ doubt (* +deep-contour-doubt+ (/ (field box 'depth) (part-size)))))))

;; Its size and place are those of the walls that it gets, so the proof gives them. Till then any point of the walls
;; tells it from the band's other stretches.
(defun stretch-reading (band walls)
  (let ((axis (way-in walls (field band 'axis))))
    (record :position (field (first (borders (first walls))) 'point)
            :axis axis
            :draft-angle (draft-angle walls axis)
            :owns walls
            :yields t
            :proof (lambda (faces) (contour-proof faces axis 'front))
            :doubt (+ +wall-doubt+ (* +deep-contour-doubt+ (/ (spread (extent walls axis)) (part-size)))))))

;;; Facing

;; A floor that looks out of a thin plate's edge is a wall of its outline.
(defun edge-of-plate? (axis)
  (let ((sides (mapcar #'part-extent (those (lambda (side) (perpendicular? side axis)) (blank-axes)))))
    (and (rest sides) (< (least sides) (* +plate-share+ (min (most sides) (part-extent axis)))))))

(defun round-boss-wall? (wall) (and (round-wall? wall) (not (hollow? wall))))

;; A round boss that is as wide as its plate parts the floor round it. These are the other parts.
(defun floors-past-bosses (floors)
  (let ((bosses (those #'round-boss-wall? (beside floors 'inside))))
    (those (lambda (other) (and (same-surface? other (first floors)) (not (member other floors))))
           (and bosses (beside bosses 'inside)))))

;; Facing clears all the air at its floor's level, unless the floor is only a ledge in that.
(defun facing-proof (floors faces axis)
  (let* ((top (first (blank-extent axis)))
         (bottom (bottom-level floors axis))
         (swept (lambda (spread) (milled-volume faces axis (record :spread spread :top top :bottom bottom))))
         (wide (and (open-to-tool? floors axis)
                    (> (face-area floors) (* +ledge-share+ (blank-section axis)))
                    (funcall swept 'level)))
         (volume (or wide (and (open-to-tool? floors axis) (funcall swept 'hull)))))
    (and volume
         (or wide (= (field volume 'pieces) 1))
         (measured-cut volume (faced-box volume floors axis wide) axis top bottom))))

;; The box round the floors. Where facing runs out to the blank, it has the blank's size.
(defun faced-box (volume floors axis wide)
  (let* ((box (tight-envelope floors nil axis))
         (along (field box 'length-direction))
         (sides (sort (list along (cross axis along)) #'> :key (lambda (side) (spread (volume-extent volume side)))))
         (ranges (mapcar (lambda (side) (if wide (blank-extent side) (extent floors side))) sides)))
    (record :position (v+ (v* (first sides) (middle (first ranges))) (v* (second sides) (middle (second ranges))))
            :length-direction (first sides)
            :length (spread (first ranges))
            :width (spread (second ranges)))))

;; Its size is that of its volume, so the proof gives it. Of two floors that meet, the larger is the faced one.
(defun facing-reading (floors faces doubt)
  (let ((axis (negate (face-normal (first floors)))))
    (record :axis axis
            :owns faces
            :yields (first floors)
            :proof (lambda (own) (facing-proof (intersection floors own) own axis))
            :doubt (+ doubt (* +narrow-facing-doubt+ (- 1 (/ (face-area floors) (face-area faces))))))))

;;; Flats

(defun flat-reading (face)
  (let* ((axis (negate (face-normal face)))
         (side (item-with-least (lambda (direction) (abs (dot direction axis))) (blank-axes)))
         (along (unit (square-part side axis)))
         (box (item-with-most (lambda (box) (field box 'length))
                              (list (envelope face axis along) (envelope face axis (cross axis along))))))
    (record :position (field box 'position)
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :yields t
            :proof (lambda (faces) (proven-cut (volume-over faces axis 'hull) faces))
            :doubt (cond ((not (square-face? face)) +slope-doubt+)
                         ((islands face) +flat-round-island-doubt+)
                         (t +flat-doubt+)))))
