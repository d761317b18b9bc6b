;;; Small words that all the grammars use. docs/recognition.md lists the geometric functions that they build on.

;;; Numbers and lists

(defun spread (range) (- (second range) (first range)))
(defun middle (range) (/ (+ (first range) (second range)) 2))
(defun least (numbers) (and numbers (reduce #'min numbers)))
(defun most (numbers) (and numbers (reduce #'max numbers)))
(defun total (numbers) (reduce #'+ numbers))
(defun last-of (items) (first (last items)))

;; Gives a constraint the sentence that "Why not?" says when it fails.
(defun insist (test sentence) test)

(defun those (test items) (remove-if-not test items))
(defun item-with-most (key items) (first (sort items #'> :key key)))
(defun item-with-least (key items) (first (sort items #'< :key key)))

;;; Edges. One is an NR or SPLIT node, or one of a face's (borders) or (rim).

(defun split? (edge) (eq (field edge 'sort) 'SPLIT))

;; Where two cuts meet they leave an outside edge. So faces that meet in an inside one were left by the same cut.
(defun same-cut? (edge) (or (inside-edge? edge) (split? edge)))

;;; Faces

(defun flat-face? (face) (subsort face 'PLANE))
(defun cylinder? (face) (subsort face 'RSCJ))
(defun cone? (face) (subsort face 'RSEC))
(defun torus? (face) (subsort face 'RST))
(defun round-wall? (face) (or (subsort face 'RSCJ) (subsort face 'RSEC)))
(defun-cached square-face? (face) (and (flat-face? face) (aligned? (face-normal face))))

;; How far a curved face goes round its own axis, in degrees.
(defun-cached own-sweep (face)
  (if (face-line face) (sweep-about face (face-line face)) 0))

(defun outer-radius (face line) (second (radii-about face line)))
(defun thread-of (faces) (first (mapcan (lambda (face) (field face 'TH)) faces)))

;; The length of a TH node, if it gives both its ends.
(defun thread-length (thread)
  (let ((start (field thread 'reference_point1))
        (end (field thread 'reference_point2)))
    (and start end (magnitude (v- start end)))))

;; A face and all that can be got to from it over borders that pass the test.
(defun reachable (face test &optional found)
  (push face found)
  (dolist (border (borders face) found)
    (when (and (not (member (field border 'face) found)) (funcall test border))
      (setq found (reachable (field border 'face) test found)))))

;; turning.lisp answers these for the faces, the axis and the volumes that a lathe makes.
(defun turned-face? (face) nil)
(defun turned-axis? (point) nil)
(defun turned-over (faces) nil)

(defun turned-line? (line) (and (turned-axis? (field line 'origin)) (turned-axis? (point-on line (part-size)))))

;;; Two flat faces

(defun alike? (a b) (> (dot (face-normal a) (face-normal b)) +parallel-cosine+))
(defun opposed? (a b) (< (dot (face-normal a) (face-normal b)) (- +parallel-cosine+)))
(defun gap-between (a b) (first (heights-above a b)))
(defun facing? (a b) (and (opposed? a b) (> (gap-between a b) 0)))

;;; Directions. An axis is the way that the tool goes in, so levels along it grow with depth.

(defun top-level (faces axis) (first (extent faces axis)))
(defun bottom-level (faces axis) (second (extent faces axis)))

;; The point that lies from `point` along the axis, at that level.
(defun at-level (point axis level)
  (v+ (square-part point axis) (v* axis level)))

;; Of an axis and its opposite, the one that points down, or else backward or to the left.
(defun downward (axis)
  (if (< (dot axis +upward+) 0) axis (negate axis)))

;; The way into a through feature: from the end that a tool can get to, and from above if it can get to both.
(defun way-in (faces axis &optional (preferred (downward axis)))
  (let ((share (reach faces preferred)))
    (if (or (= share 1) (>= share (reach faces (negate preferred)))) preferred (negate preferred))))
