;;; The tests and dimensions for raised features. Their axis points from the top toward the foot.

;; The directions along `axis` in which the faces run into other material: none, one or both.
(defun footings (faces axis)
  (let* ((range (extent faces axis))
         (middle (/ (+ (first range) (second range)) 2))
         (feet (remove-if (lambda (border)
                            (or (member (across border) faces)
                                (not (or (inside-corner? border) (eq (convexity border) 'smooth)))
                                (> (abs (dot (field border 'tangent) axis)) 0.9)))
                          (mapcan #'rim faces)))
         (all (total-length feet))
         (ahead (total-length (remove-if (lambda (foot) (< (dot (field foot 'point) axis) middle)) feet))))
    (append (and (> ahead (* 0.2 all)) (list axis))
            (and (> (- all ahead) (* 0.2 all)) (list (negate axis))))))

(defun stud-diameter (stud)
  (let ((sections (field stud 'sections)))
    (most (each-field (or (remove-if-not #'straight? sections) (remove-if-not #'conical? sections)) 'largest))))

(defun stud-reading (stud)
  (let* ((parts (field stud 'parts))
         (axis (first (footings parts (field stud 'axis))))
         (range (extent parts axis)))
    (record :position (point-at-level (field stud 'line) axis (first range))
            :axis axis
            :diameter (stud-diameter stud)
            :height (spread range)
            :owns (remove-if (lambda (part) (or (chamfer? part) (and (subsort part 'RST) (rounding? part)))) parts)
            :doubt 0.05)))

(defun shank-reading (stud)
  (let* ((axis (downward (field stud 'axis)))
         (range (extent (field stud 'parts) axis)))
    (record :position (point-at-level (field stud 'line) axis (first range))
            :axis axis :diameter (stud-diameter stud) :length (spread range) :doubt 0.2)))

(defun-cached blank-sides-in (band)
  (length (remove-duplicates (remove-if-not #'on-blank? (field (field band 'band) 'faces)) :test #'same-surface?)))

(defun-cached standing-ring? (band)
  (let ((walls (field band 'faces)))
    (and (field (field band 'band) 'outward)
         (field (field band 'outline) 'ring)
         (rest walls)
         (< (blank-sides-in band) 2)
         (= 1 (length (footings walls (field band 'axis))))
         (>= (* 3 (count-if (lambda (wall) (footings (list wall) (field band 'axis))) walls))
             (* 2 (length (field (field band 'band) 'faces)))))))

(defun-cached raised-reading (band)
  (let* ((walls (field band 'faces))
         (axis (first (footings walls (field band 'axis))))
         (feet (remove-if-not (lambda (face) (foot-blend? face walls axis)) (neighbours-of walls)))
         (box (tight-envelope (field (field band 'band) 'faces) (outline (field (field band 'band) 'faces) axis) axis))
         (top (- (dot (field box 'position) axis) (mouth-rise walls axis))))
    (record :position (v+ (square-part (field box 'position) axis) (v* axis top))
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :height (- (second (extent (append walls feet) axis)) top)
            :draft-angle (draft-angle walls axis)
            :owns walls
            :yields (first walls)
            :doubt 0.12)))

(defun foot-blend? (face walls axis)
  (and (hollow? face) (> (face-radius face) 0) (not (member face walls)) (> (second (lean face axis)) 45)))

;; The flat faces on top of the walls, seen through chamfers and fillets.
(defun tops (walls axis)
  (let* ((near (neighbours-of walls))
         (breaks (remove-if-not (lambda (face) (or (rounding? face) (chamfer? face))) near))
         (middle (/ (reduce #'+ (extent walls axis)) 2)))
    (remove-if-not (lambda (face)
                     (and (flat-face? face)
                          (not (on-blank? face))
                          (not (chamfer? face))
                          (> (first (lean face axis)) 89.9)
                          (< (first (extent face axis)) middle)
                          (not (walled? face))))
                   (append near (neighbours-of breaks)))))

;;; Webs

;; The faces across the square or rounded long edges of a crest, if they stand back to back.
(defun web-sides (crest)
  (let ((sides (remove-if-not (lambda (face)
                                (and (flat-face? face) (< (abs (dot (face-normal face) (face-normal crest))) 0.1) (walled? face)))
                              (sharp-neighbours crest))))
    (and (rest sides)
         (< (length sides) 5)
         (some (lambda (a)
                 (let ((b (find-if (lambda (b) (< (dot (face-normal a) (face-normal b)) -0.99)) sides)))
                   (and b (list a b))))
               sides))))

;; The flat faces that a wall stands on or runs into, seen through blends.
(defun-cached bases (wall)
  (let ((near (mapcar #'across (remove-if-not #'inside-corner? (rim wall)))))
    (remove-if-not (lambda (face) (and (flat-face? face) (not (eq face wall))))
                   (append near (mapcar #'across (remove-if-not #'tangent-edge? (mapcan #'borders (remove-if #'flat-face? near))))))))

(defun sharp-neighbours (face)
  (mapcar #'across (remove-if-not #'sharp-outside? (rim face))))

(defun web-reading (crest sides)
  (let* ((across (face-normal (first sides)))
         (base (first (sort (remove-if-not (lambda (base)
                                             (and (> (dot (face-normal base) (face-normal crest)) 0.1)
                                                  (some (lambda (other) (same-surface? base other)) (bases (second sides)))))
                                           (bases (first sides)))
                            #'> :key (lambda (base) (dot (face-normal base) (face-normal crest))))))
         (axis (and base (negate (face-normal base))))
         (box (and base (envelope sides axis (unit (cross axis across))))))
    (and box
         (> (field box 'length) (* 3 (field box 'width)))
         (> (field box 'depth) (field box 'width))
         (record :position (field box 'position) :axis axis :length-direction (field box 'length-direction)
                 :length (field box 'length) :width (field box 'width)
                 :height (second (heights-above (first sides) base))
                 :owns (append sides (remove-if #'on-blank? (intersection (sharp-neighbours (first sides)) (sharp-neighbours (second sides)))))
                 :doubt 0.1))))

;;; Contours and flats

;; All four sides of the blank are there, and nothing but whole features is cut into them.
(defun block-outline? (band)
  (and (>= (blank-sides-in band) 4)
       (< (count-if (lambda (wall)
                      (and (rounding? wall)
                           (some (lambda (border) (and (tangent-edge? border) (not (on-blank? (across border))) (member (across border) (field band 'faces))))
                                 (borders wall))))
                    (field band 'faces))
          3)))

(defun-cached band-box (band)
  (tight-envelope (field (field band 'band) 'faces) (field band 'outline) (field band 'axis)))

(defun contour-reading (band doubt)
  (let* ((walls (field (field band 'band) 'faces))
         (axis (way-in (field band 'faces) (field band 'axis)))
         (box (band-box band)))
    (record :position (point-at-level (record :origin (field box 'position)) axis (first (extent walls axis))) :axis axis :length-direction (field box 'length-direction)
            :length (field box 'length) :width (field box 'width) :depth (field box 'depth)
            :draft-angle (draft-angle walls axis)
            :yields t
            :doubt (+ doubt (* 0.05 (/ (field box 'depth) (part-size)))))))

(defun flat-reading (face)
  (let* ((axis (negate (face-normal face)))
         (side (first (sort (blank-axes) #'< :key (lambda (direction) (abs (dot direction axis))))))
         (along (unit (square-part side axis)))
         (box (envelope face axis along))
         (box (if (< (field box 'length) (field box 'width)) (envelope face axis (cross axis along)) box)))
    (record :position (field box 'position) :axis axis :length-direction (field box 'length-direction)
            :length (field box 'length) :width (field box 'width)
            :doubt (if (square-face? face) 0.55 0.58) :yields t)))
