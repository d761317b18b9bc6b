;;; The readings of patterns. Of two patterns with the same members, the one with less doubt stands.

;; sheet.lisp answers this for its flanges and reliefs.
(defun one-of-a-kind? (feature) nil)

(defun repeatable? (feature)
  (or (seat-wall feature)
      (not (or (member (field feature 'sort) '(FLAT SLOPE CONTOUR OPEN-POCKET)) (one-of-a-kind? feature)))))

;; The one round wall of a cut that is open to a rim. The drawing places such a seat by that wall's axis.
(defun-cached seat-wall (feature)
  (and (member (field feature 'sort)
               '(CIRCULAR-THROUGH-SLOT ROUND-END-THROUGH-SLOT ROUND-END-BLIND-SLOT CIRCULAR-BLIND-STEP OPEN-POCKET))
       (let ((walls (those (lambda (face) (and (cylinder? face) (hollow? face) (> (own-sweep face) +seat-sweep+)))
                           (faces-of (or (field feature 'owns) feature)))))
         (and (every (lambda (wall) (same-surface? wall (first walls))) walls) (first walls)))))

(defun pattern-place (feature)
  (let* ((wall (seat-wall feature))
         (axis (and wall (downward (field (face-line wall) 'axis)))))
    (if (and wall (or (parallel? axis (field feature 'axis)) (aligned? axis)))
        (record :origin (at-level (field (face-line wall) 'origin) axis (top-level wall axis)) :axis axis)
        (record :origin (field feature 'position) :axis (field feature 'axis)))))

;; Sizes count in hundredths. The odd offset keeps round sizes away from the place where rounding turns.
(defun likeness (feature)
  (let ((wall (seat-wall feature)))
    (cons (field feature 'sort)
          (mapcar (lambda (size) (and (numberp size) (round (* 100 (+ size +size-offset+)))))
                  (if wall
                      (list (face-radius wall) (spread (extent wall (field (face-line wall) 'axis))))
                      (mapcar (lambda (name) (field feature name))
                              '(diameter outer-diameter counterbore-diameter countersink-diameter across-flats
                                length width depth height)))))))

(defun-cached rows-and-grids (alike) (lattices (field alike 'features)))

(defun lattice-reading (lattice)
  (let ((members (field lattice 'members)))
    (record :members members
            :count (length members)
            :position (field (first members) 'position)
            :axis (field (first members) 'axis)
            :direction (unit (field lattice 'column-step))
            :columns (field lattice 'columns)
            :rows (field lattice 'rows)
            :pitch (magnitude (field lattice 'column-step))
            :row-pitch (magnitude (field lattice 'row-step))
            :doubt +lattice-doubt+)))

;; Four in a square are a bolt circle on a round part, and a grid on any other.
(defun circle-reading (circle)
  (let ((members (field circle 'members))
        (axis (field circle 'axis)))
    (record :members members
            :count (length members)
            :position (field circle 'centre)
            :axis (if (< (dot axis (field (first members) 'axis)) +reversed-cosine+) (negate axis) axis)
            :pitch-angle (field circle 'pitch)
            :pitch-circle (* 2 (field circle 'radius))
            :doubt (if (turned-axis? (field circle 'centre)) 0 +off-axis-circle-doubt+))))
