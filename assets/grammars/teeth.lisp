;;; What makes a ring of like faces teeth, and their dimensions. A ring is the record that (ring-of face) gives.

(defun tip-diameter (ring) (field ring (if (field ring 'outward) 'largest 'smallest)))
(defun root-diameter (ring) (field ring (if (field ring 'outward) 'smallest 'largest)))

;; The cylinders of this diameter round the ring's axis, among the faces.
(defun lands (faces ring diameter)
  (those (lambda (face)
           (and (cylinder? face)
                (revolves-about? face (field ring 'line))
                (< (abs (- (* 2 (face-radius face)) diameter))
                   (* +land-slack+ (- (field ring 'largest) (field ring 'smallest))))))
         faces))

(defun ring-tips (ring) (lands (field ring 'faces) ring (tip-diameter ring)))

;; The faces of the gaps: all but the tips, and the chamfers that were turned on them.
(defun-cached ring-gaps (ring)
  (remove-if (lambda (face) (and (cone? face) (revolves-about? face (field ring 'line)) (not (beside face 'inside))))
             (set-difference (field ring 'faces) (ring-tips ring))))

(defun share-of-turn (faces ring) (if faces (/ (sweep-about faces (field ring 'line)) 360) 0))

;; Where a shaft goes on beyond the ring, it is the tips or the roots itself, and only the other side can be measured.
(defun evenly-cut? (ring)
  (let ((faces (field ring 'faces)))
    (and (or (lands (beside faces) ring (root-diameter ring))
             (> (share-of-turn (ring-gaps ring) ring) +least-gap-share+))
         (or (lands (beside faces) ring (tip-diameter ring))
             (> (share-of-turn (set-difference faces (lands faces ring (root-diameter ring))) ring)
                +least-tooth-share+)))))

;; Its largest face is a hollow round, as a drill or an end mill leaves it.
(defun seated? (ring)
  (let ((largest (item-with-most #'face-area (ring-gaps ring))))
    (and (cylinder? largest) (hollow? largest) (> (own-sweep largest) +quarter-turn-at-most+))))

;; The slots of a castle nut and the windows of a cage break out both inside and outside.
(defun through-the-wall? (ring)
  (let ((walls (those (lambda (face) (and (cylinder? face) (revolves-about? face (field ring 'line))))
                      (append (field ring 'faces) (beside (field ring 'faces) 'outside)))))
    (and (some #'hollow? walls) (notevery #'hollow? walls))))

(defun open-at-an-end? (ring)
  (let ((axis (field ring 'line 'axis)))
    (some (lambda (way) (plusp (reach (ring-gaps ring) way (section-length ring)))) (list axis (negate axis)))))

;; A polygon, outside or as a socket, bends one way only.
(defun notched? (ring)
  (some (lambda (face)
          (if (field ring 'outward)
              (or (hollow? face) (rim face 'inside))
              (or (rounding? face) (intersection (beside face 'outside) (field ring 'faces)))))
        (ring-gaps ring)))

;; Few notches, or narrow ones, are a pattern of slots or seats.
(defun toothed? (ring)
  (let ((gaps (ring-gaps ring))
        (count (field ring 'count)))
    (and gaps
         (notched? ring)
         (< (- (field ring 'largest) (field ring 'smallest)) (* +deepest-teeth+ (field ring 'largest)))
         (not (through-the-wall? ring))
         (or (>= count +many-teeth+)
             (and (evenly-cut? ring)
                  (or (>= count +least-round-teeth+) (not (seated? ring)))
                  (open-at-an-end? ring))))))

;; The gaps of helical teeth and of a knurl lie under their neighbours, so they are taken in thin slices.
(defun teeth-proof (ring axis)
  (let* ((gaps (ring-gaps ring))
         (range (extent gaps axis))
         (slices (if (every (lambda (face) (> (first (lean face axis)) (- +angle-slack+))) gaps) 1 +tooth-slices+))
         (step (/ (spread range) slices))
         (spread (and (field ring 'outward) (turned-line? (field ring 'line)) 'blank))
         (volumes nil))
    (dotimes (i slices)
      (let ((top (+ (first range) (* i step))))
        (push (milled-volume gaps axis
                             (record :spread spread :top top :bottom (+ top step) :layers (and (> slices 1) 1)))
              volumes)))
    (and (some #'identity volumes) (record :removes (apply #'joined-volumes volumes)))))

;; Tips that were turned or bored before the teeth were cut stay with that diameter.
(defun teeth-reading (ring)
  (let* ((line (field ring 'line))
         (gaps (ring-gaps ring))
         (tips (ring-tips ring))
         (root (first (lands gaps ring (root-diameter ring))))
         (tip-size (if tips (* 2 (face-radius (first tips))) (tip-diameter ring)))
         (root-size (if root (* 2 (face-radius root)) (root-diameter ring)))
         (axis (way-in gaps (field line 'axis))))
    (record :position (at-level (field line 'origin) axis (top-level gaps axis))
            :axis axis
            :count (field ring 'count)
            :diameter tip-size
            :root-diameter root-size
            :width (section-length ring)
            :depth (/ (abs (- tip-size root-size)) 2)
            :internal (not (field ring 'outward))
            :owns (append gaps (and (field ring 'outward) (not (turned-line? line)) tips))
            :proof (lambda (faces) (teeth-proof ring axis))
            :doubt +teeth-doubt+)))
