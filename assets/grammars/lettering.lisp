;;; The tests and dimensions for lettering. A mark is what lies within one inner loop of a flat face.

(defun letter-like? (mark)
  (and (< (abs (field mark 'height)) (* +letter-depth+ (field mark 'size)))
       (< (field mark 'stroke) (min +widest-stroke+ (* +stroke-share+ (field mark 'size))))
       (< (field mark 'size) (* +largest-letter+ (part-size)))
       ;; A round mark has one wall and a floor. It is a spotface or a pad, even beside some text.
       (> (length (field mark 'faces)) 2)))

;; A rectangle or a slot has up to eight walls and a floor, and most letters have more, or have free curves.
(defun ornate? (mark)
  (or (> (length (field mark 'faces)) +plain-mark-faces+)
      (some (lambda (face) (subsort face 'FF)) (field mark 'faces))))

(defun next-to? (a b)
  (and (same-length? (field a 'height) (field b 'height))
       (< (magnitude (v- (field a 'centre) (field b 'centre)))
          (* +letter-spacing+ (max (field a 'size) (field b 'size))))))

;; The items in groups, each item joined by the test to some other of its group.
(defun joined-groups (items joined?)
  (let ((groups nil))
    (dolist (item items groups)
      (let ((near (those (lambda (group) (some (lambda (other) (funcall joined? item other)) group)) groups)))
        (setq groups (cons (reduce #'append near :initial-value (list item)) (set-difference groups near)))))))

(defun inscription? (marks)
  (let ((ornate (those #'ornate? marks)))
    (and (>= (* 3 (length ornate)) (length marks))
         (rest (remove-duplicates (field ornate 'stroke) :test #'same-length?)))))

(defun inscriptions (host)
  (let ((marks (those #'letter-like? (marks host +deepest-lettering+))))
    (and (rest (those #'ornate? marks))
         (<= (length marks) +most-letters+)
         (those #'inscription? (joined-groups marks #'next-to?)))))

(defun lettering-reading (host letters faces)
  (let* ((axis (negate (face-normal host)))
         (box (tight-envelope faces nil axis))
         (rise (field (first letters) 'height)))
    (record :position (field box 'position)
            :axis axis
            :length-direction (field box 'length-direction)
            :length (field box 'length)
            :width (field box 'width)
            :depth (and (< rise 0) (- rise))
            :height (and (> rise 0) rise)
            :owns faces
            :proof (lambda (own) (if (> rise 0) (raised-proof faces axis) (engraving-proof faces axis)))
            :doubt +lettering-doubt+)))

;; Each letter is a piece of its own, and one cutter takes them all.
(defun engraving-proof (faces axis)
  (let ((volume (milled-volume faces axis)))
    (and volume (open-to-tool? faces axis) (record :removes volume))))
