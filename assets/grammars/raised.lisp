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
       (record :removes (and (notevery (lambda (face) (runs-along? face axis)) faces) (milled-volume faces axis)))))

;;; Studs

(defun stud-diameter (stud)
  (let ((sections (field stud 'sections)))
    (most (field (or (those #'straight? sections) (those #'conical? sections)) 'largest))))

(defun stud-reading (stud)
  (let* ((parts (field stud 'parts))
         (axis (first (footings parts (field stud 'axis)))))
    (record :position (at-level (field stud 'line 'origin) axis (top-level parts axis))
            :axis axis
            :diameter (stud-diameter stud)
            :height (spread (extent parts axis))
            :owns (remove-if (lambda (part) (or (chamfer? part) (and (torus? part) (rounding? part)))) parts)
            :proof (lambda (faces) (raised-proof faces axis))
            :doubt +stud-doubt+)))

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
    (and halves (every #'identity halves) (record :removes (apply #'joined-volumes halves)))))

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
            :doubt +shank-doubt+)))

;;; Rings of walls

;; All the faces of a band, also those on the blank.
(defun staves (band) (field band 'band 'faces))

(defun-cached blank-sides-in (band)
  (length (remove-duplicates (those #'on-blank? (staves band)) :test #'same-surface?)))

(defun outer-ring? (band)
  (and (field band 'band 'outward) (field band 'outline 'ring)))

(defun-cached standing-ring? (band)
  (let ((walls (field band 'faces))
        (axis (field band 'axis)))
    (and (outer-ring? band)
         (rest walls)
         (< (blank-sides-in band) 2)
         (= 1 (length (footings walls axis)))
         (>= (* 3 (count-if (lambda (wall) (footings (list wall) axis)) walls)) (* 2 (length (staves band)))))))

(defun-cached band-box (band)
  (tight-envelope (staves band) (field band 'outline) (field band 'axis)))

(defun-cached raised-reading (band)
  (let* ((walls (field band 'faces))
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
         (axis (and base (> (funcall rise base) +web-base-cosine+) (negate (face-normal base))))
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

;;; Contours and flats

;; All four sides of the blank are there, and hardly any rounding leads from one cut wall on to another.
(defun block-outline? (band)
  (let ((walls (field band 'faces)))
    (and (>= (blank-sides-in band) 4)
         (< (count-if (lambda (wall) (and (rounding? wall) (intersection (beside wall 'tangent) walls))) walls) 3))))

;; A cutter follows a contour from the side on which it is lower than it is wide.
(defun low-band? (band share)
  (< (field (band-box band) 'depth) (* share (field (band-box band) 'width))))

(defun contour-reading (band doubt)
  (let ((axis (way-in (field band 'faces) (field band 'axis)))
        (box (band-box band)))
    (record :position (at-level (field box 'position) axis (top-level (staves band) axis))
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :depth (field box 'depth)
            :draft-angle (draft-angle (staves band) axis)
            :yields t
            :proof (lambda (faces) (proven-cut (milled-volume faces axis (record :spread (if (outer-ring? band) 'blank 'front))) faces))
            :doubt (+ doubt (* +deep-contour-doubt+ (/ (field box 'depth) (part-size)))))))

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
            :proof (lambda (faces) (proven-cut (volume-over faces axis 'level) faces))
            :doubt (if (square-face? face) +flat-doubt+ +slope-doubt+))))
