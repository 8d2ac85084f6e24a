% Saves one trace in the ways that users of Octave do. Its input is a MAT file that holds y.
%
%   octave-cli save.m TRACE.mat FOLDER

load(argv(){1}, 'y');
cd(argv(){2});
save_header_format_string('# Created by Octave');
snr = 10; note = 'a walk'; flags = y(:, :, 1) > 0; things = {1, 'a'};
rx = double(permute(y, [3 2 1]));
slots = reshape(rx, rows(rx), []);
trial.snr = snr; trial.y = double(y);
save -v6 octave_v6.mat snr note y flags things
save -v7 octave_v7.mat things rx flags note
save -v7 octave_struct.mat trial
save -v4 octave_v4.mat note slots
save -hdf5 octave.h5 snr note rx
save -hdf5 octave_struct.h5 trial
save octave_text.mat note rx things flags
save octave_text_struct.mat trial
save -zip octave_text_zipped.mat slots snr
