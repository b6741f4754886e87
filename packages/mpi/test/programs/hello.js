// Prints this rank's place in its job, or the code and the message of the error that keeps it out.
import { connect } from '@bitonic/mpi';

try {
  const { family, rank, size } = await connect();
  console.log(`${family} ${rank} of ${size}`);
} catch (error) {
  console.error(`${error.code}: ${error.message}`);
  process.exitCode = 1;
}
