;;; Small words for edges, faces and numbers. An edge is an NR or SPLIT node, or one of a face's (borders) or (rim).

(defun split? (edge) (eq (field edge 'sort) 'SPLIT))
(defun convexity (edge) (field edge 'convexity))
(defun across (border) (field border 'face))

(defun sharp-outside? (edge) (eq (convexity edge) 'convex))
(defun sharp-inside? (edge) (eq (convexity edge) 'concave))
(defun tangent-edge? (edge) (member (convexity edge) '(smooth smooth-convex smooth-concave)))
(defun inside-corner? (edge) (member (convexity edge) '(concave smooth-concave)))

;; Where two cuts meet they leave an outside edge. So faces that meet in any other way were left by the same cut.
(defun same-cut? (edge)
  (or (inside-corner? edge) (split? edge)))

(defun flat-face? (face) (subsort face 'PLANE))
(defun-cached square-face? (face) (and (flat-face? face) (aligned? (face-normal face))))
(defun cylinder? (face) (subsort face 'RSCJ))
(defun cone? (face) (subsort face 'RSEC))

(defun spread (range) (- (second range) (first range)))
(defun least (numbers) (and numbers (reduce #'min numbers)))
(defun most (numbers) (and numbers (reduce #'max numbers)))
(defun each-field (records name) (mapcar (lambda (item) (field item name)) records))
(defun total-length (borders) (reduce #'+ (each-field borders 'length)))
(defun last-of (items) (first (last items)))

;;; Of two flat faces

(defun alike? (a b) (> (dot (face-normal a) (face-normal b)) 0.999999))

(defun facing? (a b)
  (and (< (dot (face-normal a) (face-normal b)) -0.999999) (> (first (heights-above a b)) 0)))

(defun gap (a b) (first (heights-above a b)))

;;; Getting about

;; The faces next to these, along their rims.
(defun neighbours-of (faces)
  (remove-duplicates (mapcar #'across (mapcan #'rim faces))))

;; A face and all that can be got to from it over borders that pass the test.
(defun reachable (face test &optional found)
  (push face found)
  (dolist (border (borders face) found)
    (when (and (not (member (across border) found)) (funcall test border))
      (setq found (reachable (across border) test found)))))

;; turning.lisp answers these for the faces and the axis that a lathe makes.
(defun turned-face? (face) nil)
(defun turned-axis? (point) nil)

;; The point of a line that lies `level` along a direction parallel to it.
(defun point-at-level (line direction level)
  (v+ (square-part (field line 'origin) direction) (v* direction level)))

;; How far a curved face goes round its own axis, in degrees.
(defun-cached own-sweep (face)
  (let ((line (face-line face)))
    (if line (sweep-about face line) 0)))

;; Of an axis and its opposite, the one that points down, or else backward or to the left.
(defun downward (axis)
  (if (< (dot axis '(0.0001 0.01 1)) 0) axis (negate axis)))

(defun canonical (direction) (negate (downward direction)))

;; The way into a through feature: from the end that a tool can get to, and from above if it can get to both.
(defun way-in (faces axis)
  (let* ((down (downward axis))
         (from-above (reach faces down)))
    (if (or (= from-above 1) (>= from-above (reach faces (negate down)))) down (negate down))))
