;;; The dimensions of modelled threads. A screw is the record that (screw-of face) gives.

(defun thread-reading (screw)
  (record :thread-pitch (screw-pitch screw)
          :thread-depth (section-length screw)
          :thread-starts (and (> (field screw 'starts) 1) (field screw 'starts))
          :left-handed (minusp (field screw 'lead))))

(defun screw-crest (screw) (field screw (if (field screw 'outward) 'largest 'smallest)))

;; The cylinders that the thread is cut in. They may go on beyond it.
(defun crest-cylinders (screw)
  (those (lambda (face)
           (and (cylinder? face)
                (revolves-about? face (field screw 'line))
                (< (abs (- (* 2 (face-radius face)) (screw-crest screw))) (* +crest-slack+ (screw-pitch screw)))))
         (append (field screw 'faces) (beside (field screw 'faces)))))

;; A cylinder's own size is more exact than the points of a helix.
(defun crest-diameter (screw)
  (let ((crest (first (crest-cylinders screw))))
    (if crest (* 2 (face-radius crest)) (screw-crest screw))))

;;; In a hole

;; The countersinks, plain bores and floor on the thread's axis.
(defun rest-of-hole (screw)
  (let* ((line (field screw 'line))
         (found (field screw 'faces)))
    (dolist (face (beside found) (set-difference found (field screw 'faces)))
      (when (and (revolves-about? face line)
                 (not (member face found))
                 (if (flat-face? face)
                     (or (bore-shoulder? face line)
                         (< (outer-radius face line) (+ (/ (field screw 'largest) 2) +length-slack+)))
                     (hollow? face)))
        (setq found (append (set-difference (bore-from face line) found) found))))))

(defun bore-from (face line)
  (reachable face (lambda (border)
                    (let ((next (field border 'face)))
                      (and (not (screw-of next)) (bore-goes-on? next face line))))))

;; The thread stands among the hole's sections as the bore that it was cut in.
(defun threaded-hole-dimensions (screw bores)
  (let* ((faces (append (field screw 'faces) bores))
         (plain (append (crest-cylinders screw) bores))
         (own (field screw 'line))
         (line (if (some #'face-line plain)
                   (bore-line (remove-duplicates plain))
                   (record :origin (field own 'origin) :axis (way-into-thread bores (field own 'axis)))))
         (levels (mapcar (lambda (level) (- level (dot (field line 'origin) (field line 'axis))))
                         (extent (append (field screw 'faces) (crest-cylinders screw)) (field line 'axis))))
         (others (and bores (remove-if (lambda (section) (subsetp (field section 'faces) (crest-cylinders screw)))
                                       (sections bores line))))
         (before (those (lambda (section) (< (+ (field section 'start) (field section 'end)) (total levels))) others))
         (after (set-difference others before))
         (diameter (crest-diameter screw))
         (bore (record :kind 'cylinder :slope 0 :sweep 360 :smallest diameter :largest diameter
                       :start (or (most (field before 'end)) (first levels))
                       :end (or (least (field after 'start)) (second levels))
                       :faces (crest-cylinders screw))))
    (hole-dimensions faces line (append before (list bore) after))))

;; The volume is the bore that the drill leaves: no prism or revolution follows a helix.
(defun threaded-hole-proof (screw faces)
  (let ((crests (crest-cylinders screw))
        (line (field screw 'line)))
    (lambda (own)
      (let ((volume (or (and crests
                             (revolved-volume (union crests (set-difference faces (field screw 'faces))) line 'in 0))
                        (revolved-volume faces line 'in 0))))
        (and volume (record :removes volume))))))

(defun way-into-thread (floors axis)
  (if floors (negate (face-normal (first floors))) (downward axis)))

;;; On a stud

(defun threaded-boss-reading (screw cylinders)
  (let* ((faces (append (field screw 'faces) cylinders))
         (line (field screw 'line))
         (ends (those (lambda (face) (and (revolves-about? face line) (not (hollow? face)))) (beside faces)))
         (foot (item-with-most #'face-area (those #'flat-face? ends)))
         (axis (if (and foot (> (outer-radius foot line) (/ (field screw 'largest) 2)))
                   (negate (face-normal foot))
                   (way-in faces (field line 'axis))))
         (whole (append faces (those #'cone? ends))))
    (record :position (at-level (field line 'origin) axis (top-level whole axis))
            :axis axis
            :diameter (crest-diameter screw)
            :height (spread (extent whole axis))
            :proof (lambda (faces) t)
            :doubt +threaded-doubt+)))
