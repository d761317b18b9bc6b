;;; The tests and dimensions for sheet metal. docs/sheet-metal.md describes the records that they read.

(defun thicknesses (count) (* count (sheet-thickness)))
(defun no-more-than? (a b) (or (< a b) (same-length? a b)))

(defun one-of-a-kind? (feature) (some (lambda (sort) (subsort feature sort)) '(FLANGE RELIEF OUTLINE CORNER-NOTCH)))

;; Holes on one axis through two flanges are cut one by one, however close together the flanges lie.
(defun cut-apart? (a b) (and (contour-of a) (contour-of b) (not (eq (contour-of a) (contour-of b)))))

;; Sheet is often thinner than a screw's head is high, and the countersink then leaves no straight wall.
(defun knife-edge? (section) (and (conical? section) (not (taper? section)) (> (field section 'smallest) 0)))

;; The flat, folded again, lies on these faces.
(defun refold-proof (faces) (refolds? faces))

;; The same for a contour or a bay, with the air that it leaves in the folded part.
(defun through-proof (shape)
  (lambda (faces) (and (refolds? faces) (record :removes (sheet-volume shape faces)))))

;; The place and size of a box, with its longer side as its length, and more fields.
(defun box-reading (box &rest more)
  (let ((length (field box 'length))
        (width (field box 'width))
        (along (field box 'length-direction)))
    (apply #'record :position (field box 'position) :axis (field box 'axis)
           :length (max length width) :width (min length width)
           :length-direction (if (> width length) (cross (field box 'axis) along) along)
           more)))

;;; Flanges and bends

;; The side of the flange beyond a sharp corner that stands for that corner.
(defun outside-beyond (bend)
  (field (sheet-flange (field bend 'to)) (if (eq (field bend 'direction) 'up) 'bottom 'top)))

(defun bend-faces (bend) (or (field bend 'faces) (outside-beyond bend)))
(defun bend-before (flange) (and (field flange 'bend) (sheet-bend (field flange 'bend))))

(defun sharp-bend-at (face)
  (let ((bend (bend-before (flange-of face))))
    (and bend (null (field bend 'faces)) (member face (outside-beyond bend)) bend)))

(defun flange-faces (flange) (remove-if #'sharp-bend-at (field flange 'faces)))

;; A flange of no width lies between two bends that run into each other.
(defun flange-or-bend-faces (number)
  (let ((flange (sheet-flange number)))
    (or (flange-faces flange) (if (bend-before flange) (bend-faces (bend-before flange)) t))))

;; Its length lies along the bend that it hangs on, even if it stands out further.
(defun flange-reading (flange)
  (record :position (field flange 'position)
          :axis (field flange 'axis)
          :length (field flange 'length)
          :width (field flange 'width)
          :length-direction (field flange 'length-direction)
          :owns (flange-faces flange)
          :hangs-on (if (bend-before flange) (bend-faces (bend-before flange)) t)
          :proof #'refold-proof
          :doubt +sheet-doubt+))

(defun bend-reading (bend)
  (record :angle (field bend 'angle)
          :radius (field bend 'radius)
          :length (field bend 'length)
          :direction (field bend 'direction)
          :position (field bend 'position)
          :length-direction (field bend 'length-direction)
          :hangs-on (flange-or-bend-faces (field bend 'from))
          :proof #'refold-proof
          :doubt +sheet-doubt+))

(defun bend-sort (bend)
  (let ((angle (field bend 'angle))
        (radius (field bend 'radius)))
    (cond ((no-more-than? (thicknesses +rolled-radius+) radius) 'ROLLED-BEND)
          ((> angle +curl-angle+) 'CURL)
          ((and (> angle +hem-angle+) (no-more-than? radius (thicknesses +hem-radius+))) 'HEM))))

(defun parallel-bends? (a b) (parallel? (field a 'length-direction) (field b 'length-direction)))

(defun web? (flange)
  (let ((before (bend-before flange))
        (after (and (= 1 (length (field flange 'bends))) (sheet-bend (first (field flange 'bends))))))
    (and before after
         (no-more-than? (field flange 'width) (thicknesses +jog-web+))
         (not (eq (field before 'direction) (field after 'direction)))
         (same-angle? (field before 'angle) (field after 'angle))
         (< (field before 'angle) +jog-angle+)
         (notany #'bend-sort (list before after))
         (parallel-bends? before after))))

;; The number of the short flange that a bend leads into or out of, if it is one of a jog's two.
(defun jog-web (bend)
  (let ((before (sheet-flange (field bend 'from))))
    (cond ((and (web? before) (eql (field before 'id) (jog-web (bend-before before)))) (field before 'id))
          ((web? (sheet-flange (field bend 'to))) (field bend 'to)))))

;; The offset is how far a side of the sheet moves.
(defun jog-reading (web)
  (let* ((before (bend-before web))
         (after (sheet-bend (first (field web 'bends))))
         (angle (* (field before 'angle) (/ pi 180)))
         (radii (+ (field before 'radius) (field after 'radius) (sheet-thickness))))
    (record :offset (+ (* radii (- 1 (cos angle))) (* (field web 'width) (sin angle)))
            :length (field before 'length)
            :position (field before 'position)
            :length-direction (field before 'length-direction)
            :hangs-on (flange-or-bend-faces (field before 'from))
            :doubt +sheet-doubt+)))

;;; Contours

;; The faces of the flange nearest to the base that a contour, a bay or a form lies in, or else those of its bend.
(defun host-faces (shape)
  (cond ((field shape 'flanges) (flange-or-bend-faces (least (field shape 'flanges))))
        ((field shape 'bends) (bend-faces (sheet-bend (first (field shape 'bends)))))))

(defun opening-of (face)
  (let ((contour (contour-of face)))
    (and (not (field contour 'outer)) contour)))

;; A sheet that does not unfold has no flat size.
(defun outline-reading (outline)
  (record :length (and (unfolds?) (field outline 'length))
          :width (and (unfolds?) (field outline 'width))
          :cut-length (and (unfolds?) (field outline 'perimeter))
          :hangs-on t
          :yields t
          :proof (through-proof outline)
          :doubt +outline-doubt+))

(defun arcs-of (shape) (those (lambda (side) (field side 'radius)) (field shape 'sides)))
(defun lines-of (shape) (remove-if (lambda (side) (field side 'radius)) (field shape 'sides)))
(defun about? (a b) (< (abs (- a b)) +sheet-angle-slack+))

;; The turn from one side to another, from -180 to 180.
(defun turn-between (a b) (- (mod (+ (- (field b 'heading) (field a 'heading)) 180) 360) 180))

;; The edge of a hole that has been bent is fitted with several arcs, so it is told by its area.
(defun circle? (contour)
  (< (expt (field contour 'perimeter) 2) (* +roundness+ 4 pi (field contour 'area))))

;; Whether it has so many straight sides, and turns evenly from each to the next, sharply or round one radius.
(defun even-sided? (contour count)
  (let ((lines (lines-of contour))
        (arcs (arcs-of contour)))
    (and (= (length lines) count)
         (<= (length arcs) count)
         (every (lambda (arc) (and (< (field arc 'turn) 0) (about? (field arc 'corner) 0))) arcs)
         (every (lambda (side) (< (field side 'corner) +sheet-angle-slack+)) lines)
         (or (= count 3)
             (every (lambda (a b) (about? (abs (turn-between a b)) (/ 360 count))) lines (rest lines))))))

(defun slot-shaped? (contour)
  (and (even-sided? contour 2) (= 2 (count-if (lambda (arc) (about? (field arc 'turn) -180)) (arcs-of contour)))))

;; A round opening for a screw's head, and a slot for its shank.
(defun keyhole-head (contour)
  (let ((arcs (sort (arcs-of contour) #'> :key (lambda (arc) (field arc 'radius)))))
    (and (= 2 (length arcs) (length (lines-of contour)))
         (about? (field (second arcs) 'turn) -180)
         (< (field (first arcs) 'turn) (- +keyhole-sweep+))
         (first arcs))))

(defun cut-out-sort (contour)
  (cond ((even-sided? contour 4) 'RECTANGULAR-CUT-OUT)
        ((slot-shaped? contour) 'OBROUND-CUT-OUT)
        ((even-sided? contour 6) 'HEXAGONAL-CUT-OUT)
        ((even-sided? contour 3) 'TRIANGULAR-CUT-OUT)
        ((keyhole-head contour) 'KEYHOLE)))

(defun cut-out-reading (contour)
  (box-reading contour
               :depth (sheet-thickness)
               :corner-radius (and (some (lambda (count) (even-sided? contour count)) '(2 3 4 6))
                                   (or (least (field (arcs-of contour) 'radius)) 0))
               :cut-length (field contour 'perimeter)
               :crosses-bend (and (field contour 'bends) t)
               :hangs-on (host-faces contour)
               :proof (through-proof contour)
               :doubt +cut-out-doubt+))

(defun round-hole-reading (contour)
  (let ((diameter (/ (field contour 'perimeter) pi)))
    (record :position (field contour 'position)
            :axis (field contour 'axis)
            :diameter diameter
            :depth (sheet-thickness)
            :profile (list (list diameter 0) (list diameter (sheet-thickness)))
            :hangs-on (host-faces contour)
            :proof (through-proof contour)
            :doubt +cut-out-doubt+)))

;;; Bays. A bay's length is how far it reaches in, and its width lies across that.

(defun bays-led-by (face)
  (those (lambda (bay) (eq face (first (field bay 'faces)))) (field (contour-of face) 'bays)))

(defun outline-at (bay) (contour-of (first (field bay 'faces))))

(defun side-at (outline place)
  (nth (mod place (length (field outline 'sides))) (field outline 'sides)))

;; The side that lies `step` places on from a bay's end, past a rounded lip.
(defun side-past (bay end step)
  (let* ((place (+ (field bay end) step))
         (side (side-at (outline-at bay) place)))
    (if (> (field side 'turn) 0) (side-at (outline-at bay) (+ place step)) side)))

(defun in-line? (a b)
  (and (not (field a 'radius))
       (not (field b 'radius))
       (about? (turn-between a b) 0)
       (< (off-axis (field b 'end) (record :origin (field a 'start) :axis (unit (v- (field a 'end) (field a 'start)))))
          (thicknesses +in-line-share+))))

(defun in-straight-edge? (bay) (in-line? (side-past bay 'first -1) (side-past bay 'last 1)))
(defun in-one-flange? (shape) (and (null (field shape 'bends)) (= 1 (length (field shape 'flanges)))))
(defun u-shaped? (bay) (> (field bay 'turn) +notch-turn+))

;; The bends whose ends lie on a contour, or near a bay.
(defun bends-at (shape) (mapcar #'sheet-bend (or (field shape 'bends-near) (field shape 'bends))))

(defun meeting-bends? (bends) (some (lambda (bend) (not (parallel-bends? bend (first bends)))) bends))

;; The largest that an opening can be and still only serve these bends.
(defun relief-size (bends) (+ (most (field bends 'allowance)) (thicknesses +relief-width+)))

(defun corner-relief? (shape)
  (let ((bends (bends-at shape)))
    (and (meeting-bends? bends)
         (or (not (field shape 'turn)) (u-shaped? shape))
         (no-more-than? (field shape 'width) (relief-size bends))
         (no-more-than? (field shape 'length) (* +relief-reach+ (relief-size bends))))))

(defun bend-relief? (bay)
  (and (bends-at bay)
       (u-shaped? bay)
       (no-more-than? (field bay 'width) (max +narrow-relief+ (thicknesses +relief-width+)))
       (not (and (field bay 'bends) (across-bends? bay)))))

;; Whether each bend at a bay goes on at its other side.
(defun across-bends? (bay)
  (every (lambda (number) (> (count-if (lambda (side) (member number (field side 'bends))) (field bay 'sides)) 1))
         (field bay 'bends)))

(defun notch? (bay)
  (and (or (across-bends? bay) (and (null (rest (field bay 'bends))) (in-straight-edge? bay)))
       (or (field bay 'bends) (in-one-flange? bay))
       (or (u-shaped? bay) (and (> (field bay 'turn) +least-notch-turn+) (in-straight-edge? bay)))))

(defun square-bay? (bay)
  (and (about? (field bay 'turn) 90)
       (not (field (first (field bay 'sides)) 'radius))
       (not (field (last-of (field bay 'sides)) 'radius))))

;; The edges on its two sides would have met in a square corner.
(defun corner-notch? (bay)
  (and (square-bay? bay)
       (in-one-flange? bay)
       (not (in-straight-edge? bay))
       (let ((before (side-past bay 'first -1))
             (after (side-past bay 'last 1)))
         (and (< +least-notch-turn+ (turn-between before (first (field bay 'sides))) +notch-turn+)
              (< +least-notch-turn+ (turn-between (last-of (field bay 'sides)) after) +notch-turn+)))))

(defun bay-reading (shape doubt &optional (box shape))
  (box-reading box
               :hangs-on (host-faces shape)
               :proof (through-proof shape)
               :doubt doubt))

(defun corner-notch-reading (bay)
  (let* ((ends (list (first (field bay 'sides)) (last-of (field bay 'sides))))
         (longer (item-with-most (lambda (side) (field side 'length)) ends)))
    (bay-reading bay +corner-notch-doubt+ (sides-box (field bay 'sides) (field longer 'heading)))))

;; The tab that follows a bay, as a record of its `sides` from foot to foot, their `faces` and its `box`.
(defun tab-after (bay)
  (let* ((outline (outline-at bay))
         (next (second (member bay (append (field outline 'bays) (field outline 'bays)))))
         (count (mod (- (field next 'first) (field bay 'last)) (length (field outline 'sides))))
         (shoulders (list (first (field bay 'sides)) (last-of (field next 'sides))))
         (sides nil))
    (when (and (square-bay? bay) (square-bay? next) (<= 2 count +most-tab-sides+) (apply #'in-line? shoulders))
      (dotimes (step (+ count 1)) (push (side-at outline (+ (field bay 'last) step)) sides))
      (let ((box (sides-box sides (field (last-of sides) 'heading))))
        (and (notany (lambda (side) (field side 'bends)) sides)
             (no-more-than? (field box 'width) (max (thicknesses +narrow-tab+) (total (field shoulders 'length))))
             (record :faces (remove-duplicates (mapcan (lambda (side) (field side 'faces)) sides))
                     :flanges (field (first sides) 'flanges)
                     :box box))))))

(defun tabs-after (bays) (remove nil (mapcar #'tab-after bays)))

(defun tab-reading (tab)
  (box-reading (field tab 'box)
               :owns (field tab 'faces)
               :hangs-on (host-faces tab)
               :proof #'refold-proof
               :doubt +tab-doubt+))

;;; Forms

(defun form-sort (form)
  (let ((openings (field form 'openings)))
    (cond ((field form 'round) (if (zerop openings) 'DIMPLE 'EXTRUDED-HOLE))
          ((= openings 1) 'LOUVRE)
          ((= openings 2) 'BRIDGE)
          ((> openings 2) nil)
          ((> (field form 'length) (* +bead-length+ (field form 'width))) 'BEAD)
          (t 'EMBOSS))))

(defun form-reading (form)
  (let ((round (field form 'round)))
    (record :position (field form 'position)
            :axis (field form 'axis)
            :diameter (and round (field form 'length))
            :length (and (not round) (field form 'length))
            :width (and (not round) (field form 'width))
            :length-direction (and (not round) (field form 'length-direction))
            :height (field form 'height)
            :direction (field form 'side)
            :hangs-on (host-faces form)
            :proof #'refold-proof
            :doubt +sheet-doubt+)))
