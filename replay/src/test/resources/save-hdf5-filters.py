"""Makes saved-hdf5-filters.zip: the ramp of make-saved, with one unusual or damaged chunk in each file.

    python3 save-hdf5-filters.py saved-hdf5-filters.zip
"""
import contextlib, io, sys, zipfile, zlib
import h5py, numpy as np

y = ((np.arange(120, dtype='f4') - 127) / 128).view('c8').reshape(4, 3, 5)
archive = zipfile.ZipFile(sys.argv[1], 'w', zipfile.ZIP_DEFLATED)


@contextlib.contextmanager
def without_last_chunk(name, **filters):
    content = io.BytesIO()
    with h5py.File(content, 'w') as file:
        dataset = file.create_dataset('y', y.shape, 'c8', chunks=(1, 3, 5), **filters)
        dataset[:3] = y[:3]
        yield dataset.id
    archive.writestr(name + '.h5', content.getvalue())


LAST = (3, 0, 0)
with without_last_chunk('skipped_filter', compression='gzip') as dataset:
    dataset.write_direct_chunk(LAST, y[3].tobytes(), filter_mask=1)
with without_last_chunk('wrong_checksum', fletcher32=True) as dataset:
    dataset.write_direct_chunk(LAST, y[3].tobytes() + b'\1\2\3\4')
with without_last_chunk('long_chunk', compression='gzip') as dataset:
    dataset.write_direct_chunk(LAST, zlib.compress(y[3].tobytes() * 100))
with without_last_chunk('missing_chunk'):
    pass
archive.close()
